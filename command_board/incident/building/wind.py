"""The wind at the scene."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Literal

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase

subject = Subject()

Direction = Literal["N", "NE", "E", "SE", "S", "SW", "W", "NW"]


@dataclass(frozen=True)
class Wind:
    # Where it blows from.
    direction: Direction | None = None
    mph: int | None = None
    at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class WindReported(Entry, kind="wind"):
    """Where the wind blows from, and how hard. A later one changes only what it gives."""

    direction: Direction | None = None
    mph: Annotated[int, Between(0, 200)] | None = None

    def describe(self, profile: Profile) -> str:
        return wind_in_words(self) or "Wind: no change"


def wind_in_words(wind: Wind | WindReported) -> str:
    """Such as "Wind NW 12 mph". Empty if nothing is known."""
    said = "calm" if wind.mph == 0 else phrase(wind.direction, wind.mph and f"{wind.mph} mph")
    return said and f"Wind {said}"


@subject.on(WindReported)
def _note_wind(board: Board, entry: WindReported) -> Board:
    wind = board[Wind]
    mph = wind.mph if entry.mph is None else entry.mph
    return board.write(Wind(entry.direction or wind.direction, mph, entry.at))
