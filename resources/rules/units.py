"""The units on the incident, with their statuses, staffing and order of arrival."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Any, Literal
from uuid import UUID

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import HeadCount, Key, Text, Tidy
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.rules.callsigns import CallSign, type_by_prefix

subject = Subject()

Status = Literal["dispatched", "responding", "staged", "on_scene", "rehab", "cancelled", "released"]
ON_THE_WAY = ("dispatched", "responding")
GONE = ("cancelled", "released")
FIRST_ALARM = "first_alarm"


@dataclass(frozen=True)
class Unit:
    name: str
    type: str
    status: Status
    status_since: datetime
    # Its position among the units first named, which keeps its tile in one place.
    order: int
    staffing: int | None = None
    # Its position among the arrivals on scene.
    arrival: int | None = None
    # The unit that it was split from: such a crew is people, not another apparatus.
    part_of: str | None = None

    @property
    def gone(self) -> bool:
        return self.status in GONE


@dataclass(frozen=True)
class Units:
    named: Mapping[str, Unit] = field(default_factory=dict)
    arrivals: int = 0
    # The units that the entry being folded has just added.
    newcomers: tuple[str, ...] = ()

    def committed(self) -> list[Unit]:
        return [unit for unit in self.named.values() if not unit.gone]


def _request_or_first_alarm(text: str, _profile: Profile) -> str:
    try:
        return text if text == FIRST_ALARM else str(UUID(text))
    except ValueError:
        raise ValueError(f"Give a request's id, or '{FIRST_ALARM}'.") from None


@dataclass(frozen=True, kw_only=True)
class StatusGiven(Entry, kind="status"):
    """A unit's status, with its staffing, its type and the request that it fills."""

    unit: CallSign
    status: Status
    staffing: HeadCount | None = None
    type: Key | None = None
    request: Annotated[Text, Tidy(_request_or_first_alarm)] | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            "in rehab" if self.status == "rehab" else self.status.replace("_", " "),
            self.staffing is not None and f"with {self.staffing}",
            self.type and f"as {self.type.replace('_', ' ')}",
        )


@dataclass(frozen=True, kw_only=True)
class Note(Entry, kind="note"):
    """Anything else worth keeping."""

    text: Text
    unit: CallSign | None = None

    def describe(self, profile: Profile) -> str:
        return self.text


def change_unit(board: Board, name: str, **changes: Any) -> Board:
    return put_unit(board, replace(board[Units].named[name], **changes))


def put_unit(board: Board, unit: Unit) -> Board:
    units = board[Units]
    return board.write(replace(units, named={**units.named, unit.name: unit}))


def set_status(board: Board, name: str, status: Status, at: datetime) -> Board:
    units = board[Units]
    unit = units.named[name]
    if status == "on_scene" and unit.arrival is None and unit.part_of is None:
        board = board.write(replace(units, arrivals=units.arrivals + 1))
        board = change_unit(board, name, arrival=units.arrivals)
    return board if unit.status == status else change_unit(board, name, status=status, status_since=at)


@subject.before
def add_units_named(board: Board, entry: Entry) -> Board:
    units = board[Units]
    newcomers = tuple(dict.fromkeys(name for name in entry.units_named() if name not in units.named))
    if newcomers or units.newcomers:
        board = board.write(replace(units, newcomers=newcomers))
    status = _first_status(entry)
    for name in newcomers:
        unit = Unit(name, type_by_prefix(name, board.profile), status, entry.at, len(board[Units].named))
        board = set_status(put_unit(board, unit), name, status, entry.at)
    return board


def _first_status(entry: Entry) -> Status:
    if isinstance(entry, StatusGiven):
        return entry.status
    return "dispatched" if isinstance(entry, Note) else "on_scene"


@subject.on(StatusGiven)
def take_status(board: Board, entry: StatusGiven) -> Board:
    if entry.staffing is not None:
        board = change_unit(board, entry.unit, staffing=entry.staffing)
    if entry.type:
        board = change_unit(board, entry.unit, type=entry.type)
    return set_status(board, entry.unit, entry.status, entry.at)


def release_all(board: Board, at: datetime) -> Board:
    """A unit that was cancelled never came, and the record goes on saying so."""
    for unit in board[Units].committed():
        board = set_status(board, unit.name, "released", at)
    return board
