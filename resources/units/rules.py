"""The units on the incident, with their statuses, staffing and order of arrival."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, HeadCount, Key, Longest, Text, Tidy
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign, type_by_prefix
from resources.units.statuses import CALLED_OFF, GONE, Status, status_in_words
from resources.units.statuses import ON_THE_WAY as ON_THE_WAY

subject = Subject()

FIRST_ALARM = "first_alarm"
Gallons = Annotated[int, Between(0, 99_999)]
Agency = Annotated[str, Longest(200)]


@dataclass(frozen=True)
class Unit:
    name: str
    type: str
    status: Status
    status_since: datetime
    # The order in which the unit was first named, which keeps its tile in one place.
    order: int
    added_at: datetime
    staffing: int | None = None
    # The order in which it arrived on scene.
    arrival: int | None = None
    # The unit that it was split from. Such a crew is only people, and is not counted as apparatus.
    part_of: str | None = None
    # The roster's figure. It is only a suggestion, and is not counted until an entry gives it.
    usual_staffing: int | None = None
    tank_gallons: int | None = None
    # The agency that it belongs to, for mutual aid.
    agency: str | None = None
    # The remark on its last status, such as a hospital, a corner, or why it is out of service.
    remark: str | None = None
    # Whether it had stood down before its present status. Going back to quarters does not undo that.
    had_stood_down: bool = False

    @property
    def gone(self) -> bool:
        return self.status in GONE

    @property
    def stood_down(self) -> bool:
        """Whether the unit is not coming after all, which opens again the need that it was filling."""
        turned_back = self.status != "released" and self.arrival is None
        return self.gone and (turned_back or self.had_stood_down or self.status in CALLED_OFF)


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


RequestOrFirstAlarm = Annotated[Text, Tidy(_request_or_first_alarm)]


@dataclass(frozen=True, kw_only=True)
class StatusGiven(Entry, kind="status"):
    """A unit's status, with its staffing, its type and the request that it fills."""

    unit: CallSign
    status: Status
    staffing: HeadCount | None = None
    type: Key | None = None
    request: RequestOrFirstAlarm | None = None
    tank_gallons: Gallons | None = None
    agency: Agency | None = None
    remark: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            status_in_words(self.status),
            self.staffing is not None and f"with {self.staffing}",
            self.type and f"as {self.type.replace('_', ' ')}",
            self.agency and f"from {self.agency}",
            self.tank_gallons and f"carrying {self.tank_gallons:,} gallons",
            self.request and ("on the first alarm" if self.request == FIRST_ALARM else "on a request"),
            self.remark and f"({self.remark})",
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
    if unit.status == status:
        return board
    return change_unit(
        board, name, status=status, status_since=at, remark=None, had_stood_down=unit.stood_down
    )


@subject.before
def add_units_named(board: Board, entry: Entry) -> Board:
    units = board[Units]
    newcomers = tuple(dict.fromkeys(name for name in entry.units_named() if name not in units.named))
    if newcomers or units.newcomers:
        board = board.write(replace(units, newcomers=newcomers))
    status = _first_status(entry)
    for name in newcomers:
        board = set_status(put_unit(board, _new_unit(board, name, entry)), name, status, entry.at)
    return board


def _new_unit(board: Board, name: str, entry: Entry) -> Unit:
    roster = entry.stamp.known.get("units", {}).get(name, {})
    return Unit(
        name,
        roster.get("type") or type_by_prefix(name, board.profile),
        _first_status(entry),
        entry.at,
        order=len(board[Units].named),
        added_at=entry.at,
        usual_staffing=roster.get("usual_staffing"),
        tank_gallons=roster.get("tank_gallons"),
        agency=roster.get("agency") or None,
    )


def _first_status(entry: Entry) -> Status:
    if isinstance(entry, StatusGiven):
        return entry.status
    return "dispatched" if isinstance(entry, Note) else "on_scene"


@subject.on(StatusGiven)
def take_status(board: Board, entry: StatusGiven) -> Board:
    given = entry.values()
    facts = {
        name: given[name] for name in given.keys() & {"staffing", "type", "tank_gallons", "agency", "remark"}
    }
    return change_unit(set_status(board, entry.unit, entry.status, entry.at), entry.unit, **facts)


def release_all(board: Board, at: datetime) -> Board:
    """Releases every unit still on the incident. A cancelled unit stays cancelled in the record."""
    for unit in board[Units].committed():
        board = set_status(board, unit.name, "released", at)
    return board
