"""The building, as the size-up and the 360 describe it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Literal

from accountability.rules.situation import change_situation
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, Text
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import phrase
from resources.rules.callsigns import CallSign

subject = Subject()

Floors = Annotated[int, Between(0, 200)]
Showing = Literal["nothing", "smoke", "fire"]
Basement = Literal["none", "clear", "smoke", "fire", "unknown"]
Occupants = Literal["accounted", "unaccounted", "trapped"]

BASEMENTS: Mapping[Basement, str] = {
    "none": "no basement",
    "clear": "basement clear",
    "smoke": "smoke in basement",
    "fire": "fire in basement",
    "unknown": "basement unknown",
}
OCCUPANTS: Mapping[Occupants, str] = {
    "accounted": "occupants accounted for",
    "unaccounted": "occupants not accounted for",
    "trapped": "occupants trapped",
}


@dataclass(frozen=True)
class Buildings(Section, key="buildings"):
    # The names of construction types 1 to 5.
    construction: tuple[str, str, str, str, str] = ("type 1", "type 2", "type 3", "type 4", "type 5")
    occupancies: tuple[str, ...] = field(default=())


@dataclass(frozen=True)
class Building:
    stories: int | None = None
    construction: int | None = None
    occupancy: str | None = None
    conditions: Showing | None = None
    floors_alpha: int | None = None
    floors_charlie: int | None = None
    basement: Basement | None = None
    basement_entrance: bool | None = None
    occupants: Occupants | None = None
    sized_up_at: datetime | None = None
    walked_at: datetime | None = None

    @property
    def top_floor(self) -> int:
        """Floors are counted from the front: an extra one at the rear is the basement. 0 if unknown."""
        return max(self.stories or 0, self.floors_alpha or 0)


def kind_of_building(report: "Building | SizeUp", profile: Profile) -> str:
    return phrase(
        report.stories and f"{report.stories}-story",
        report.construction and profile[Buildings].construction[report.construction - 1],
        report.occupancy,
    )


@dataclass(frozen=True, kw_only=True)
class SizeUp(Entry, kind="size_up"):
    """The first report on the building. A later one changes only what it gives."""

    unit: CallSign | None = None
    stories: Floors | None = None
    construction: Annotated[int, Between(1, 5)] | None = None
    occupancy: Text | None = None
    conditions: Showing | None = None

    def describe(self, profile: Profile) -> str:
        seen = phrase(
            kind_of_building(self, profile), self.conditions and f"{self.conditions} showing", between=", "
        )
        return phrase("Size-up", seen, between=": ")


@dataclass(frozen=True, kw_only=True)
class Report360(Entry, kind="report_360"):
    """The walk around the building. A later one changes only what it gives."""

    unit: CallSign | None = None
    floors_alpha: Floors | None = None
    floors_charlie: Floors | None = None
    basement: Basement | None = None
    basement_entrance: bool | None = None
    occupants: Occupants | None = None

    def describe(self, profile: Profile) -> str:
        seen = phrase(
            self.floors_alpha and f"{self.floors_alpha} in front",
            self.floors_charlie and f"{self.floors_charlie} in the rear",
            self.basement and BASEMENTS[self.basement],
            self.basement_entrance and "outside basement entrance",
            self.occupants and OCCUPANTS[self.occupants],
            between=", ",
        )
        return phrase("360", seen, between=": ")


@subject.on(SizeUp)
def size_up(board: Board, entry: SizeUp) -> Board:
    building, seen = board[Building], entry.values()
    seen.pop("unit", None)
    if entry.conditions in ("smoke", "fire"):
        board = change_situation(board, working=True)
    return board.write(replace(building, sized_up_at=building.sized_up_at or entry.at, **seen))


@subject.on(Report360)
def walk_around(board: Board, entry: Report360) -> Board:
    building, seen = board[Building], entry.values()
    seen.pop("unit", None)
    if entry.basement in ("smoke", "fire"):
        board = change_situation(board, working=True)
    # One officer failing to see the basement does not undo what another saw there.
    if entry.basement == "unknown" and building.basement:
        del seen["basement"]
    return board.write(replace(building, walked_at=building.walked_at or entry.at, **seen))
