"""The entries that draw a plan. Each is bounded in size, so no sketch can hold up a tablet's outbox."""

from dataclasses import dataclass
from typing import Annotated

from accountability.crews.places import canonical_place, is_interior, level_of, place_label
from command_board.incident.plan.state import (
    FARTHEST,
    FARTHEST_FEET,
    LONGEST_NAME,
    MOST_CORNERS,
    MOST_POINTS,
    pairs,
)
from command_board.incident.plan.symbols import SYMBOLS, SymbolName
from fireground.entry import Entry
from fireground.fields import Between, Key, Longest, Tidy
from fireground.profile import Profile
from fireground.words import phrase


def checked_points(numbers: tuple[int, ...], _profile: Profile) -> tuple[int, ...]:
    if len(numbers) % 2 or not 0 < len(numbers) <= 2 * MOST_POINTS:
        raise ValueError(f"Give an x and a y for each point, and from 1 to {MOST_POINTS} points.")
    return numbers


def checked_corners(numbers: tuple[int, ...], _profile: Profile) -> tuple[int, ...]:
    corners = pairs(numbers)
    sides = zip(corners, corners[1:] + corners[:1], strict=True)
    encloses = sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in sides)
    if numbers and (len(numbers) % 2 or len(corners) > MOST_CORNERS or not encloses):
        raise ValueError(f"Give feet east and north for 3 to {MOST_CORNERS} corners that enclose a building.")
    return numbers


def checked_level(text: str, profile: Profile) -> str:
    level = level_of(canonical_place(text, profile))
    if not (is_interior(level) or level == "roof"):
        raise ValueError("Give a floor, the basement, the attic or the roof.")
    return level


Name = Annotated[str, Longest(LONGEST_NAME)]
Level = Annotated[Name, Tidy(checked_level)]
Points = Annotated[tuple[Annotated[int, Between(-FARTHEST, FARTHEST)], ...], Tidy(checked_points)]
Corners = Annotated[tuple[Annotated[int, Between(-FARTHEST_FEET, FARTHEST_FEET)], ...], Tidy(checked_corners)]


def _on_the_plan(what: str, level: str | None, profile: Profile) -> str:
    return phrase(f"Plan: {what}", level and place_label(level, profile), between=", ")


@dataclass(frozen=True, kw_only=True)
class OutlineGiven(Entry, kind="plan_outline"):
    """The building's footprint, as feet east and north of any origin. With no corners, the rectangle."""

    corners: Corners = ()

    def describe(self, profile: Profile) -> str:
        return "Plan: the building's footprint" if self.corners else "Plan: a plain rectangle"


@dataclass(frozen=True, kw_only=True)
class PlanTurned(Entry, kind="plan_turn"):
    """Which wall is side Alpha, as clockwise quarter turns from the way that the outline was first drawn."""

    turns: Annotated[int, Between(0, 3)]

    def describe(self, profile: Profile) -> str:
        return f"Plan: turned to put {place_label('side alpha', profile)} on the street"


@dataclass(frozen=True, kw_only=True)
class AreaDrawn(Entry, kind="plan_area"):
    """A place that crews can be sent to, drawn between two opposite corners. The sender makes up `mark`."""

    mark: Key
    place: Annotated[Name, Tidy(canonical_place)]
    points: Points
    level: Level | None = None
    hazard_zone: bool = True

    def describe(self, profile: Profile) -> str:
        where = "" if self.hazard_zone else " outside the hazard zone"
        return _on_the_plan(f"{place_label(self.place, profile)} drawn{where}", self.level, profile)


@dataclass(frozen=True, kw_only=True)
class MarkDrawn(Entry, kind="plan_mark"):
    """A symbol, a line or a zone, on one floor or with no `level` on all. The sender makes up `mark`."""

    mark: Key
    symbol: SymbolName
    points: Points
    level: Level | None = None
    label: Name | None = None

    def describe(self, profile: Profile) -> str:
        what = phrase(SYMBOLS[self.symbol].label, self.label and f"({self.label})", "drawn")
        return _on_the_plan(what, self.level, profile)


@dataclass(frozen=True, kw_only=True)
class MarkMoved(Entry, kind="plan_move"):
    """New points for a mark or an area. `name` is what the log calls it."""

    mark: Key
    points: Points
    name: Name | None = None

    def describe(self, profile: Profile) -> str:
        return f"Plan: {self.name or 'a mark'} moved"


@dataclass(frozen=True, kw_only=True)
class MarkLabelled(Entry, kind="plan_label"):
    """New words for a mark, or none. A renamed area keeps its crews, and answers to its first name too."""

    mark: Key
    label: Name | None = None
    name: Name | None = None

    def describe(self, profile: Profile) -> str:
        change = f"is called {self.label}" if self.label else "has its first name again"
        return f"Plan: {self.name or 'a mark'} {change}"


@dataclass(frozen=True, kw_only=True)
class MarkRemoved(Entry, kind="plan_remove"):
    """Takes a mark or an area off the plan. Crews in an area stay where they are."""

    mark: Key
    name: Name | None = None

    def describe(self, profile: Profile) -> str:
        return f"Plan: {self.name or 'a mark'} removed"
