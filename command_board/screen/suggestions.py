"""What the text fields offer as they are typed in."""

from collections.abc import Iterator

from accountability.rules.places import place_label
from command_board.screen.layout import hazard_places, height, outside_places
from fireground.board import Board
from fireground.screen import BOARD, Fragment
from resources.rules.units import Units


@BOARD.part
def suggestions(board: Board) -> Iterator[Fragment]:
    places = [
        place_label(p) for p in (*sorted(hazard_places(board), key=height), *outside_places(board)) if p
    ]
    yield Fragment("places", "suggestions", "board/suggestions.html", {"options": places})
    yield Fragment("units", "suggestions", "board/suggestions.html", {"options": list(board[Units].named)})
