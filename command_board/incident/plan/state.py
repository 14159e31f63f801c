"""A plan's outline and marks, and the limits on their size.

A point is in thousandths of the box around the building, measured before any turning: (0, 0) is one corner
of that box and (1000, 1000) is the opposite one. A mark therefore keeps its place when Alpha is turned, or
when a footprint takes the place of the rectangle, whichever entry arrives first.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from command_board.incident.plan.symbols import AREA, SYMBOLS

ACROSS = 1000
FARTHEST = 9000
FARTHEST_FEET = 20_000
MOST_POINTS = 60
MOST_CORNERS = 120
MOST_MARKS = 300
LONGEST_NAME = 60

Point = tuple[float, float]


def pairs(numbers: Sequence[float]) -> list[Point]:
    return list(zip(numbers[::2], numbers[1::2], strict=False))


@dataclass(frozen=True)
class Mark:
    symbol: str
    # x, y, x, y and so on.
    points: tuple[int, ...]
    # None for every floor.
    level: str | None = None
    label: str | None = None
    # An area's place. It never changes, so a renamed area keeps its crews.
    place: str | None = None
    hazard_zone: bool = True

    @property
    def name(self) -> str:
        return self.label or self.place or SYMBOLS[self.symbol].label


@dataclass(frozen=True)
class Plan:
    # The footprint, in feet east and north. Empty for the plain rectangle.
    corners: tuple[int, ...] = ()
    # Clockwise quarter turns that bring side Alpha to the bottom. None until somebody says.
    turns: int | None = None
    marks: Mapping[str, Mark] = field(default_factory=dict)

    @property
    def areas(self) -> list[Mark]:
        return [mark for mark in self.marks.values() if mark.symbol == AREA]

    @property
    def is_drawn(self) -> bool:
        return bool(self.corners or self.marks)
