"""Marks on the map. There is one of each, so placing it again moves it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Literal

from fireground.board import Board
from fireground.details import Details, Latitude, Longitude
from fireground.entry import Entry
from fireground.fields import Between
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import phrase
from resources.water.rules import SITES

subject = Subject()

MarkName = Literal["incident", "command_post", "staging", "dump", "fill_1", "fill_2", "isolation"]
MARKS = {
    "incident": "Incident",
    "command_post": "Command post",
    "staging": "Staging",
    **SITES,
    "isolation": "Isolation",
}
WIDEST_CIRCLE_FEET = 52_800


@dataclass(frozen=True)
class MapFigures(Section, key="map"):
    # The radii that the isolation circle offers. It starts at the first.
    isolation_feet: tuple[int, ...] = (330, 150, 1000, 2640, 5280)

    def __post_init__(self) -> None:
        if not self.isolation_feet or not all(
            1 <= feet <= WIDEST_CIRCLE_FEET for feet in self.isolation_feet
        ):
            raise ValueError(f"isolation_feet must list distances from 1 to {WIDEST_CIRCLE_FEET}")


@dataclass(frozen=True)
class MapMark:
    latitude: float
    longitude: float
    feet: int | None
    within_feet: int | None
    # The incident's address when the mark was placed. If that changes, the mark may be at the wrong house.
    address: str | None


@dataclass(frozen=True)
class MapMarks:
    placed: Mapping[str, MapMark] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class MarkPlaced(Entry, kind="map_mark"):
    """Places or moves a mark. `feet` is the isolation radius, and `within_feet` a tablet's accuracy."""

    mark: MarkName
    latitude: Latitude
    longitude: Longitude
    feet: Annotated[int, Between(1, WIDEST_CIRCLE_FEET)] | None = None
    within_feet: Annotated[int, Between(1, 9_999_999)] | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            f"{MARKS[self.mark]} on the map at {self.latitude:.5f}, {self.longitude:.5f}",
            self.mark == "isolation" and self.feet and f"{self.feet:,} ft all round",
            self.within_feet and f"from a tablet's position, to within {self.within_feet:,} ft",
            between=", ",
        )


@dataclass(frozen=True, kw_only=True)
class MarkRemoved(Entry, kind="map_unmark"):
    """Takes a mark off the map."""

    mark: MarkName

    def describe(self, profile: Profile) -> str:
        return f"{MARKS[self.mark]} taken off the map"


@subject.on(MarkPlaced)
def _place(board: Board, entry: MarkPlaced) -> Board:
    marks, feet = board[MapMarks], None
    if entry.mark == "isolation":
        before = marks.placed.get(entry.mark)
        feet = entry.feet or (before and before.feet) or board.profile[MapFigures].isolation_feet[0]
    mark = MapMark(entry.latitude, entry.longitude, feet, entry.within_feet, board[Details].address)
    return board.write(replace(marks, placed={**marks.placed, entry.mark: mark}))


@subject.on(MarkRemoved)
def _remove(board: Board, entry: MarkRemoved) -> Board:
    return board.write(
        MapMarks({name: each for name, each in board[MapMarks].placed.items() if name != entry.mark})
    )
