"""How far the search of a place, or of a division's area, has come."""

from collections.abc import Collection

from accountability.crews.places import level_of
from accountability.crews.rooms import is_elsewhere
from accountability.crews.state import Crews
from command_board.incident.benchmarks.rules import Benchmarks, searching
from command_board.incident.command.organization import Division
from fireground.board import Board

_DONE = {"secondary_negative": "Secondary", "primary_negative": "Primary"}


def search_reported(board: Board, places: Collection[str | None]) -> str | None:
    """The furthest search that every one of these places has had."""
    for name, word in _DONE.items():
        if places and all(board[Benchmarks].when(name, place) for place in places):
            return f"{word} ✓"
    return None


def search_state(board: Board, division: Division) -> str | None:
    """The search status of a division. A group has no place, so the places of its crews are used."""
    crews = [board[Crews].of(unit) for unit in division.crews]
    worked = {level_of(crew.place) for crew in crews if crew.inside and crew.place}
    indoors = division.place and (not is_elsewhere(division.place) or division.place.startswith("exposure"))
    places = ({division.place} if indoors else worked) - {"roof"}
    if not places:
        return None
    own, whole = search_reported(board, places), search_reported(board, [None])
    # A search reported for the whole incident does not cover the building next door.
    if whole and not any(is_elsewhere(place or "") for place in places):
        own = max(own or "", whole)
    if own:
        return own
    if done := sum(bool(search_reported(board, [place])) for place in places):
        return f"Primary {done} of {len(places)}"
    at_it = any(crew.inside and crew.unit in division.crews for crew in searching(board, None))
    return "Searching" if at_it else "Not searched"
