"""What an alert rule is, and what it finds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from fireground.board import Board

Level = Literal["alarm", "warning"]


@dataclass(frozen=True)
class Condition:
    """Something wrong on the board. A rule never reads the time: a timed condition gives its `due`."""

    title: str
    detail: str = ""
    unit: str | None = None
    # Tells apart conditions with the same code and unit, such as two MAYDAYs.
    about: str | None = None
    due: datetime | None = None
    # When the condition began. The default is the time of the entry after which it was first found.
    since: datetime | None = None
    # A word or two for its button when it shares a row with other crews. The default is the crew's place.
    brief: str = ""


@dataclass(frozen=True)
class AlertRule:
    code: str
    level: Level
    # Lower comes first on the screen, within its level.
    rank: int
    find: Callable[[Board], Iterable[Condition]]


# For each alert's code, its name as a finding in a review and the question that the review asks.
REVIEW_WORDS: dict[str, tuple[str, str]] = {}
