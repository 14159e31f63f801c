"""What the call is and where: known from dispatch, or filled in later."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import Annotated, Any, Literal

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, Moment, Text, Tidy
from fireground.profile import Profile, Section, Table
from fireground.subject import Subject
from fireground.words import phrase, squeezed

subject = Subject()


@dataclass(frozen=True)
class CallType(Table):
    label: str
    nature: Literal["structure_fire", "special_operations", "other"] = "other"
    staffing: int | None = None
    staffing_without_hydrants: int | None = None


@dataclass(frozen=True)
class Calls(Section, key="calls"):
    reminder_minutes: int = 15
    types: Mapping[str, CallType] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.require_between(1, 1440, "reminder_minutes")
        self.require_keys("types")


UNTYPED = CallType(label="", nature="structure_fire")


def _known_call_type(key: str, profile: Profile) -> str:
    if key not in profile[Calls].types:
        raise ValueError(f"This profile has no call type '{key}'.")
    return key


def _to_six_places(degrees: float, _profile: Profile) -> float:
    """Adding zero turns -0.0 into 0.0, as PostgreSQL would after the entry's hash was made."""
    return round(degrees, 6) + 0.0


Latitude = Annotated[float, Between(-90, 90), Tidy(_to_six_places)]
Longitude = Annotated[float, Between(-180, 180), Tidy(_to_six_places)]
CallTypeKey = Annotated[Text, Tidy(_known_call_type)]
Detail = Literal["number", "address", "box", "call_type", "latitude", "longitude"]
NOT_YET_GIVEN = datetime.fromtimestamp(0, UTC)


@dataclass(frozen=True)
class Details:
    dispatched_at: datetime = NOT_YET_GIVEN
    number: str | None = None
    address: str | None = None
    box: str | None = None
    call_type: str | None = None
    hydrants: bool = True
    # Practice, not a real call. It is fixed when the incident starts.
    drill: bool = False
    latitude: float | None = None
    longitude: float | None = None
    # The town is kept because two towns can each have a 12 Main St.
    town: str | None = None
    # The text of the dispatch page that started the incident, if no address could be read from it.
    unread_page: str | None = None

    @property
    def position(self) -> tuple[float, float] | None:
        """Its latitude and longitude, once both are known."""
        return None if self.latitude is None or self.longitude is None else (self.latitude, self.longitude)


@dataclass(frozen=True, kw_only=True)
class DetailsGiven(Entry, kind="details"):
    """Fills in or corrects the incident's details. What it leaves out is kept; `clear` empties."""

    number: Text | None = None
    address: Text | None = None
    box: Text | None = None
    call_type: CallTypeKey | None = None
    hydrants: bool | None = None
    dispatched_at: Moment | None = None
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    town: Text | None = None
    clear: tuple[Detail, ...] = ()

    def describe(self, profile: Profile) -> str:
        given = phrase(
            self.address,
            self.town,
            self.number and f"incident {self.number}",
            self.box and f"box {self.box}",
            self.call_type and profile[Calls].types.get(self.call_type, UNTYPED).label,
            {True: "hydrants", False: "no hydrants", None: ""}[self.hydrants],
            self.dispatched_at and "dispatch time corrected",
            "" if self.latitude is None else f"latitude {self.latitude}",
            "" if self.longitude is None else f"longitude {self.longitude}",
            *(f"{detail.replace('_', ' ')} removed" for detail in self.clear),
            between=", ",
        )
        return f"Details: {given or 'no change'}"


@subject.on(DetailsGiven)
def fill_in(board: Board, entry: DetailsGiven) -> Board:
    changes: dict[str, Any] = dict.fromkeys(entry.clear) | entry.values()
    changes.pop("clear", None)
    if _elsewhere(board[Details].address, entry.address):
        changes = dict.fromkeys(("latitude", "longitude", "town")) | changes
    if entry.dispatched_at:
        changes["dispatched_at"] = min(entry.dispatched_at, entry.stamp.recorded_at)
    return board.write(replace(board[Details], **changes))


def _elsewhere(was: str | None, now: str | None) -> bool:
    """Whether the address has changed by more than its ending, so that the old coordinates would mislead."""
    old, new = squeezed(was or ""), squeezed(now or "")
    return not (old.startswith(new) or new.startswith(old))


def call_type(board: Board) -> CallType:
    """The incident's call type. Until one is given, the call is treated as a structure fire."""
    return board.profile[Calls].types.get(board[Details].call_type or "", UNTYPED)
