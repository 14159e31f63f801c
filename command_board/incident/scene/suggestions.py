"""What the text fields offer as they are typed in."""

from collections.abc import Iterator

from accountability.crews.places import place_label
from command_board.incident.building.rules import Building
from command_board.incident.scene.layout import hazard_places, height, outside_places
from fireground.board import Board
from fireground.screen import BOARD, Fragment
from resources.units.rules import Units


@BOARD.part
def suggestions(board: Board) -> Iterator[Fragment]:
    # A high-rise draws only the floors in play, and offers them all here.
    floors = (f"floor {number}" for number in range(1, board[Building].top_floor + 1))
    inside = sorted(dict.fromkeys([*hazard_places(board), *floors]), key=height)
    places = [place_label(place, board.profile) for place in (*inside, *outside_places(board)) if place]
    yield Fragment("places", "suggestions", "scene/suggestions.html", {"options": places})
    wings = [wing.strip() for wing in (board[Building].wings or "").split(",") if wing.strip()]
    yield Fragment("wings", "suggestions", "scene/suggestions.html", {"options": wings})
    yield Fragment("units", "suggestions", "scene/suggestions.html", {"options": list(board[Units].named)})
