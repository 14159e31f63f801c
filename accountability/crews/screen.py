"""Each crew's names."""

from collections.abc import Iterator

from accountability.crews.members import Riders
from accountability.crews.state import Crews
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from resources.units.rules import Units


@BOARD.part
def names(board: Board) -> Iterator[Fragment]:
    for unit, riders in board[Riders].on.items():
        context = {
            "unit": unit,
            "riders": riders,
            "shown_with": board[Crews].leader_of(unit),
            "staffing": board[Units].named[unit].staffing,
        }
        yield Fragment(f"riders-{key(unit)}", "riders", "crews/members.html", context)
