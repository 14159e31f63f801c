"""The building, as the size-up and the 360 describe it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Any, Literal

from accountability.crews.places import Place, place_label
from accountability.crews.situation import change_situation
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, Text
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import counted, phrase
from resources.units.call_signs import CallSign, CrewName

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
    # The building code's classes and other occupancies, which are suggested while one is typed.
    other_occupancies: tuple[str, ...] = ()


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
    half_story: bool | None = None
    # The number of the floor at the front door, where it is not 1.
    entrance_floor: int | None = None
    terrace: bool | None = None
    sub_basements: int | None = None
    dimensions: str | None = None
    wings: str | None = None
    # Where the smoke or fire shows.
    showing_from: str | None = None
    walks: tuple["Report360", ...] = ()
    walk_put_off: "No360 | None" = None
    # Lightweight or truss construction, which fails early in a fire.
    lightweight: bool | None = None

    @property
    def top_floor(self) -> int:
        """The number of the top floor, or 0 if it is unknown.

        Floors are counted from the front. An extra one at the rear is the basement.
        """
        # A half story is lived in, so it is a floor to search.
        floors = max(self.stories + bool(self.half_story) if self.stories else 0, self.floors_alpha or 0)
        return floors and floors + (self.entrance_floor or 1) - 1


def kind_of_building(report: "Building | SizeUp", profile: Profile) -> str:
    return phrase(
        report.stories and f"{report.stories}{'½' if report.half_story else ''}-story",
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
    half_story: bool | None = None
    showing_from: Text | None = None
    side: Place | None = None
    water: Text | None = None
    lightweight: bool | None = None

    def describe(self, profile: Profile) -> str:
        seen = phrase(
            self.side and f"on {place_label(self.side, profile)}",
            kind_of_building(self, profile),
            {True: "lightweight or truss", False: "not lightweight", None: ""}[self.lightweight],
            what_shows(self),
            self.water and f"water: {self.water}",
            between=", ",
        )
        return phrase("Size-up", seen, between=": ")


def what_shows(report: Building | SizeUp) -> str:
    where = report.conditions != "nothing" and report.showing_from
    return phrase(report.conditions and f"{report.conditions} showing", where and f"from {where}")


@dataclass(frozen=True, kw_only=True)
class Report360(Entry, kind="report_360"):
    """The walk around the building. A later one changes only what it gives."""

    unit: CallSign | None = None
    floors_alpha: Floors | None = None
    floors_charlie: Floors | None = None
    basement: Basement | None = None
    basement_entrance: bool | None = None
    occupants: Occupants | None = None
    # Conditions on the other sides.
    seen: Text | None = None

    def describe(self, profile: Profile) -> str:
        seen = phrase(
            self.floors_alpha and f"{self.floors_alpha} in front",
            self.floors_charlie and f"{self.floors_charlie} in the rear",
            self.basement and BASEMENTS[self.basement],
            self.basement_entrance and "outside basement entrance",
            self.occupants and OCCUPANTS[self.occupants],
            self.seen,
            between=", ",
        )
        return phrase("360", seen, between=": ")


@dataclass(frozen=True, kw_only=True)
class No360(Entry, kind="no_360"):
    """The 360 could not be done, and who has it instead. It tells nothing of the basement."""

    unit: CallSign | None = None
    reason: Text | None = None
    # This is often a unit still on the way. It is a `CrewName` so that naming it does not put it on scene.
    given_to: CrewName | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            "360 not possible", self.reason, self.given_to and f"{self.given_to} has it", between=", "
        )


@dataclass(frozen=True, kw_only=True)
class LayoutGiven(Entry, kind="layout"):
    """What is unusual in the building's levels and shape. A later one changes only what it gives."""

    half_story: bool | None = None
    entrance_floor: Annotated[int, Between(1, 20)] | None = None
    terrace: bool | None = None
    sub_basements: Annotated[int, Between(0, 8)] | None = None
    dimensions: Text | None = None
    wings: Text | None = None

    def describe(self, profile: Profile) -> str:
        seen = phrase(
            self.dimensions,
            {True: "a half story", False: "no half story", None: ""}[self.half_story],
            self.entrance_floor and f"entrance on {place_label(f'floor {self.entrance_floor}', profile)}",
            {True: "a terrace level", False: "no terrace level", None: ""}[self.terrace],
            self.sub_basements is not None and counted(self.sub_basements, "sub-basement"),
            self.wings and f"wings: {self.wings}",
            between=", ",
        )
        return phrase("Layout", seen, between=": ")


def _of_the_building(entry: Entry) -> dict[str, Any]:
    return {name: value for name, value in entry.values().items() if name in Building.__dataclass_fields__}


@subject.on(LayoutGiven)
def lay_out(board: Board, entry: LayoutGiven) -> Board:
    return board.write(replace(board[Building], **_of_the_building(entry)))


@subject.on(No360)
def put_off_the_360(board: Board, entry: No360) -> Board:
    return board.write(replace(board[Building], walk_put_off=entry))


@subject.on(SizeUp)
def size_up(board: Board, entry: SizeUp) -> Board:
    building, seen = board[Building], _of_the_building(entry)
    if entry.conditions in ("smoke", "fire"):
        board = change_situation(board, working=True)
    return board.write(replace(building, sized_up_at=building.sized_up_at or entry.at, **seen))


@subject.on(Report360)
def walk_around(board: Board, entry: Report360) -> Board:
    building, seen = board[Building], _of_the_building(entry)
    seen |= {"walks": (*building.walks, entry), "walk_put_off": None}
    if entry.basement in ("smoke", "fire"):
        board = change_situation(board, working=True)
    # One officer failing to see the basement does not undo what another saw there.
    if entry.basement == "unknown" and building.basement:
        del seen["basement"]
    return board.write(replace(building, walked_at=building.walked_at or entry.at, **seen))
