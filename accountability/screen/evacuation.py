"""The evacuation sheet: the order, who is still inside, and the all-clear."""

from collections.abc import Iterator

from accountability.rules.crews import Crews
from accountability.rules.evacuation import Evacuation
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from resources.rules.units import Units


@BOARD.part
def evacuation(board: Board) -> Iterator[Fragment]:
    state = {"ordered_at": board[Evacuation].ordered_at}
    yield Fragment("evacuate-button", "evacuate-button", "accountability/evacuate_button.html", state)
    yield Fragment("evacuation", "evacuation", "accountability/evacuation.html", state)
    # A crew that is out keeps its row, so that the next crew's button does not slide under the finger.
    for crew in board[Crews].named.values():
        out_since_order = crew.out_since and state["ordered_at"] and crew.out_since >= state["ordered_at"]
        if crew.evacuating or crew.withdrawing or out_since_order:
            order = (board[Units].named[crew.unit].order,)
            yield Fragment(
                f"leaving-{key(crew.unit)}", "leaving", "accountability/leaving.html", {"crew": crew}, order
            )
