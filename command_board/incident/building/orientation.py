"""Which way the building faces, and so which side the wind blows on."""

from dataclasses import dataclass
from typing import get_args

from accountability.crews.places import SIDES, place_label
from command_board.incident.building.wind import Direction, Wind
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Profile
from fireground.subject import Subject

subject = Subject()

_POINTS: tuple[str, ...] = get_args(Direction)


@dataclass(frozen=True)
class Orientation:
    alpha_faces: Direction | None = None


@dataclass(frozen=True, kw_only=True)
class OrientationGiven(Entry, kind="orientation"):
    """The compass direction that the front of the building faces."""

    alpha_faces: Direction

    def describe(self, profile: Profile) -> str:
        return f"The front faces {self.alpha_faces}"


@subject.on(OrientationGiven)
def _orient(board: Board, entry: OrientationGiven) -> Board:
    return board.write(Orientation(entry.alpha_faces))


def _windward_sides(board: Board) -> list[str]:
    """The side that the wind blows onto, or two for a corner. Sides run clockwise from the front."""
    front, wind = board[Orientation].alpha_faces, board[Wind]
    if front is None or wind.direction is None or wind.mph == 0:
        return []
    eighths = (_POINTS.index(wind.direction) - _POINTS.index(front)) % len(_POINTS)
    quarters = dict.fromkeys((eighths // 2, (eighths + 1) // 2 % len(SIDES)))
    return [f"side {SIDES[quarter]}" for quarter in quarters]


def wind_onto(board: Board) -> str:
    """Such as "onto Charlie", or "onto Bravo/Charlie" for a corner. Empty if it is not known."""
    sides = [place_label(side, board.profile).removeprefix("Side ") for side in _windward_sides(board)]
    return f"onto {'/'.join(sides)}" if sides else ""
