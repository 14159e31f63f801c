"""A card for each open MAYDAY, and its clock in the header."""

from collections.abc import Iterator

from accountability.rules.crews import Crews
from accountability.rules.mayday import Maydays, in_the_way_of_clearing
from fireground.board import Board
from fireground.screen import BOARD, Fragment


@BOARD.part
def maydays(board: Board) -> Iterator[Fragment]:
    crews, open_maydays = board[Crews], board[Maydays].open
    for mayday in open_maydays:
        context = {
            "id": mayday.id,
            "mayday": mayday,
            "crew": crews.of(crews.leader_of(mayday.unit)) if mayday.unit else None,
            "inside": [crew.unit for crew in crews.inside],
            "obstacles": in_the_way_of_clearing(board, mayday),
        }
        order = (-mayday.declared_at.timestamp(),)
        yield Fragment(f"mayday-{mayday.id}", "maydays", "accountability/mayday.html", context, order)
    if open_maydays:
        clock = {"since": open_maydays[0].declared_at, "count": len(open_maydays)}
        yield Fragment("mayday-clock", "mayday-clock", "accountability/mayday_clock.html", clock)
