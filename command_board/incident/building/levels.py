"""Which level of this building a showroom, a stair or the lobby is on."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from accountability.crews.places import is_interior, level_of
from accountability.crews.rooms import is_elsewhere, level_named_in
from command_board.incident.building.rules import Building
from fireground.board import Board


@dataclass(frozen=True)
class RoomLevels:
    """The level on which the plan draws each of its areas."""

    of: Mapping[str, str] = field(default_factory=dict)


def entrance_level(board: Board) -> str:
    return f"floor {board[Building].entrance_floor or 1}"


def level_said(board: Board, place: str) -> str | None:
    """The level that the place's name states or implies, or None."""
    if is_interior(place) or place == "roof":
        return level_of(place)
    if is_elsewhere(place):
        return None
    in_lobby = "lobby" in place.casefold().split()
    return level_named_in(place, board.profile) or (entrance_level(board) if in_lobby else None)


def level_within(board: Board, place: str) -> str | None:
    """The level of a place that is known to be indoors. If several floors are possible, it is None."""
    if level := board[RoomLevels].of.get(place) or level_said(board, place):
        return level
    top = board[Building].top_floor
    if top == 2 and "upstairs" in place.casefold().split():
        return "floor 2"
    return "floor 1" if top == 1 and place and not is_elsewhere(place) else None
