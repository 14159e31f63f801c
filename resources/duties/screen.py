"""The running order: each duty, and who holds it."""

from collections.abc import Iterator

from fireground.board import Board
from fireground.screen import BOARD, Fragment
from resources.duties.rules import duties, duty_table


@BOARD.part
def running_order(board: Board) -> Iterator[Fragment]:
    held = duties(board)
    rows = [
        {"key": key, "duty": duty, "holders": [name for name in held if held[name] == key]}
        for key, duty in duty_table(board).items()
    ]
    if rows:
        yield Fragment("running-order", "running-order", "duties/running_order.html", {"rows": rows})
        yield Fragment("cue-cards", "cue-cards", "duties/cue_cards.html", {"rows": rows})
