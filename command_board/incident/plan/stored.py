"""A plan as plain JSON, which outlives an incident, and the entry that starts an incident's plan from one."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import dist
from typing import Annotated, Any

from accountability.crews.places import canonical_place
from command_board.incident.plan.entries import Name, checked_corners, checked_level, checked_points
from command_board.incident.plan.state import (
    FARTHEST,
    FARTHEST_FEET,
    LONGEST_NAME,
    MOST_CORNERS,
    MOST_MARKS,
    Mark,
    Plan,
    Point,
)
from command_board.incident.plan.symbols import AREA, SYMBOLS
from fireground.entry import Entry
from fireground.fields import Longest, Tidy
from fireground.profile import Profile
from fireground.words import counted, phrase

# Its entry must fit in one request, with its quotes escaped.
LONGEST_STORED = 56_000
_NOT_A_PLAN = "This is not a stored plan."


def as_stored(plan: Plan) -> dict[str, Any]:
    """The plan as JSON. A stored plan has no crews, so a renamed area simply takes its new name."""
    marks = []
    for key, mark in plan.marks.items():
        named = replace(mark, place=mark.name, label=None) if mark.place else mark
        fields = {"mark": key, **vars(named), "points": list(mark.points)}
        marks.append(
            {name: value for name, value in fields.items() if value is not None and value is not True}
        )
    return {"corners": list(plan.corners), "turns": plan.turns, "marks": marks}


def from_stored(stored: Mapping[str, Any]) -> Plan:
    """It checks nothing, so that a plan which was once accepted always opens."""
    marks = {
        each["mark"]: Mark(
            each["symbol"],
            tuple(each["points"]),
            level=each.get("level"),
            label=each.get("label"),
            place=each.get("place"),
            hazard_zone=each.get("hazard_zone", True),
        )
        for each in stored.get("marks", ())
    }
    return Plan(tuple(stored.get("corners", ())), stored.get("turns"), marks)


def _whole(numbers: Iterable[object], most: int) -> bool:
    return all(type(number) is int and abs(number) <= most for number in numbers)


def _is_name(text: object) -> bool:
    if not isinstance(text, str) or re.search("[\0\ud800-\udfff]", text):
        return False
    return bool(text.strip()) and len(text) <= LONGEST_NAME


def _checked_mark(key: str, mark: Mark, profile: Profile) -> Mark:
    sound = (
        re.fullmatch(r"[a-z0-9_]{1,60}", key)
        and mark.symbol in SYMBOLS
        and (mark.symbol == AREA) == (mark.place is not None)
        and isinstance(mark.hazard_zone, bool)
        and _whole(mark.points, FARTHEST)
        and all(text is None or _is_name(text) for text in (mark.level, mark.label, mark.place))
    )
    if not sound:
        raise ValueError(_NOT_A_PLAN)
    checked_points(mark.points, profile)
    level = mark.level and checked_level(mark.level, profile)
    return replace(mark, level=level, place=mark.place and canonical_place(mark.place, profile))


def checked_text(text: str, profile: Profile) -> str:
    """A stored plan's JSON in canonical form. Raises ValueError, with a sentence, if it is not one."""
    try:
        plan = from_stored(json.loads(text))
        marks = {key: _checked_mark(key, mark, profile) for key, mark in plan.marks.items()}
    except (AttributeError, KeyError, TypeError, RecursionError, json.JSONDecodeError):
        raise ValueError(_NOT_A_PLAN) from None
    turns_are_sound = plan.turns is None or (type(plan.turns) is int and 0 <= plan.turns <= 3)
    if not (_whole(plan.corners, FARTHEST_FEET) and turns_are_sound):
        raise ValueError(_NOT_A_PLAN)
    checked_corners(plan.corners, profile)
    text = _as_text(as_stored(replace(plan, marks=marks)))
    if len(marks) > MOST_MARKS or len(json.dumps(text)) > LONGEST_STORED:
        raise ValueError("This plan is full. Remove some of its marks.")
    return text


def _as_text(stored: Mapping[str, Any]) -> str:
    return json.dumps(stored, separators=(",", ":"), ensure_ascii=False)


@dataclass(frozen=True, kw_only=True)
class PlanStarted(Entry, kind="plan_start"):
    """Lays a stored plan, given as JSON text, under whatever has been drawn already."""

    correctable = False

    plan: Annotated[str, Longest(LONGEST_STORED), Tidy(checked_text)]
    source: Name | None = None

    def read(self) -> Plan:
        return from_stored(json.loads(self.plan))

    def describe(self, profile: Profile) -> str:
        marks = counted(len(self.read().marks), "mark")
        return phrase("Plan: started", self.source and f"from {self.source}", f"with {marks}")


def start_entry(stored: Mapping[str, Any], source: str | None = None) -> dict[str, Any]:
    """The one entry that makes a stored plan an incident's starting point."""
    named = {"source": source[:LONGEST_NAME]} if source else {}
    return {"kind": PlanStarted.kind, "plan": _as_text(stored)} | named


def outline_entry(ring: Sequence[Point]) -> dict[str, Any]:
    """The entry for a footprint, whose corners are in feet east and north of any origin."""
    east, north = ring[0]
    corners = list(dict.fromkeys((round(x - east), round(y - north)) for x, y in ring))

    def detour(index: int) -> float:
        before, corner, after = corners[index - 1], corners[index], corners[(index + 1) % len(corners)]
        return dist(before, corner) + dist(corner, after) - dist(before, after)

    while len(corners) > MOST_CORNERS:
        del corners[min(range(len(corners)), key=detour)]
    return {"kind": "plan_outline", "corners": [number for corner in corners for number in corner]}
