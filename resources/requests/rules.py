"""Requests for more resources, and the units that fill them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Annotated

from fireground.board import Board
from fireground.details import Details
from fireground.entry import Entry, Stamp
from fireground.fields import Between, EntryId, Key, Text, Tidy
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import ordinal, phrase
from resources.requests.packages import STANDARD_PACKAGES, Needs
from resources.requests.packages import Packages as Packages
from resources.requests.packages import needs_in_words as needs_in_words
from resources.units.call_signs import Apparatus, CallSign, CrewName
from resources.units.rules import FIRST_ALARM, RequestOrFirstAlarm, StatusGiven, Units
from resources.units.statuses import ON_THE_WAY

subject = Subject()

_SAME_CALL = timedelta(seconds=60)


@dataclass(frozen=True)
class Request:
    id: str
    package: str
    at: datetime
    needs: Needs
    label: str = ""
    # The alarm level that it raises the incident to.
    alarm: int | None = None
    patients: int | None = None
    wanted: str | None = None
    in_place_of: str | None = None
    stamp: Stamp | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Fill:
    request: str
    # None if the request has no open need for this unit's type, or is not in the journal yet.
    need: str | None


@dataclass(frozen=True)
class Requests:
    made: tuple[Request, ...] = ()
    fills: Mapping[str, Fill] = field(default_factory=dict)
    # When each request was cancelled, by id. The request itself may not be in the journal yet.
    cancelled: Mapping[str, datetime] = field(default_factory=dict)
    # Units that were first seen on the way and fitted no request, each with the type assumed at the time.
    unwanted: Mapping[str, str] = field(default_factory=dict)
    # For each duplicate request for the next alarm, the id of the request that it repeats.
    repeats: Mapping[str, str] = field(default_factory=dict)

    def of(self, package: str) -> list[Request]:
        """The requests for this package. Cancelled ones count, since they were still asked for."""
        return [request for request in self.made if request.package == package]

    @property
    def standing(self) -> list[Request]:
        return [request for request in self.made if request.id not in self.cancelled]

    @property
    def alarm_level(self) -> int:
        return max((request.alarm or 1 for request in self.standing), default=1)

    def filled_by(self, unit: str) -> Request | None:
        fill = self.fills.get(unit)
        return next((each for each in self.made if each.id == fill.request), None) if fill else None


def _known_package(key: str, profile: Profile) -> str:
    if key not in STANDARD_PACKAGES and key not in profile[Packages].packages:
        raise ValueError(f"This profile has no package '{key}'.")
    return key


@dataclass(frozen=True, kw_only=True)
class RequestMade(Entry, kind="request"):
    """Command asked dispatch for a package. `needs` stands in place of the profile's complement.

    `level` sizes an EMS task force where the patients are not counted, and `wanted` is anything in words.
    `separate` says that a next alarm is a further one, and not the last one logged again.
    """

    package: Annotated[Text, Tidy(_known_package)]
    patients: Annotated[int, Between(0, 9999)] | None = None
    needs: dict[Key, Annotated[int, Between(0, 99)]] | None = None
    level: Annotated[int, Between(1, 9)] | None = None
    wanted: Text | None = None
    in_place_of: CrewName | None = None
    separate: bool | None = None

    def label(self, profile: Profile) -> str:
        package = profile[Packages].named(self.package)
        sized = package.level_for(self.patients, self.level)
        return (sized and sized.label) or package.label

    def describe(self, profile: Profile) -> str:
        particulars = phrase(
            self.patients and f"{self.patients} patients",
            self.needs and needs_in_words(self.needs, profile),
            self.wanted,
            self.in_place_of and f"in place of {self.in_place_of}",
            between=", ",
        )
        return phrase(f"{self.label(profile)} requested", particulars, between=": ")


@dataclass(frozen=True, kw_only=True)
class RequestCancelled(Entry, kind="request_cancel"):
    """Nothing more is wanted on a request. Units already sent keep their statuses."""

    request: EntryId

    def describe(self, profile: Profile) -> str:
        return "Request cancelled"


@dataclass(frozen=True, kw_only=True)
class FillMoved(Entry, kind="fill"):
    """Which request a unit fills, or `first_alarm`. Its status is left as it is."""

    unit: CallSign
    request: RequestOrFirstAlarm

    def describe(self, profile: Profile) -> str:
        return "moved to the first alarm" if self.request == FIRST_ALARM else "moved to another request"


def alarm_label(level: int) -> str:
    return f"{ordinal(level)} alarm"


def outstanding(board: Board, request: Request) -> dict[str, int]:
    if request.id in board[Requests].cancelled:
        return {}
    units = board[Units].named
    filled = Counter(
        fill.need
        for name, fill in board[Requests].fills.items()
        if fill.request == request.id and not units[name].stood_down
    )
    return {need: count - filled[need] for need, count in request.needs.items() if count > filled[need]}


def _meets(board: Board, name: str) -> tuple[str, ...]:
    return board.profile[Apparatus].needs_met_by(board[Units].named[name].type)


def _open_need(board: Board, name: str, request: Request) -> str | None:
    wanted = outstanding(board, request)
    return next((need for need in _meets(board, name) if need in wanted), None)


def _put_fill(board: Board, name: str, fill: Fill) -> Board:
    requests = board[Requests]
    return board.write(replace(requests, fills={**requests.fills, name: fill}))


def _fill(board: Board, name: str, request_id: str) -> Board:
    request_id = board[Requests].repeats.get(request_id, request_id)
    # Remove the unit's earlier fill first. Otherwise a unit that names its request again would find its own
    # need taken.
    left = board[Requests].fills.get(name)
    board = _put_fill(board, name, Fill(request_id, None))
    if request := board[Requests].filled_by(name):
        board = _put_fill(board, name, Fill(request_id, _open_need(board, name, request)))
    return _seat_spare_units(board, left.request) if left else board


def _seat_spare_units(board: Board, request_id: str) -> Board:
    """A unit that was put on a request with no room for it takes the first need that opens there."""
    for name, fill in board[Requests].fills.items():
        if fill == Fill(request_id, None) and (request := board[Requests].filled_by(name)):
            board = _put_fill(board, name, Fill(request_id, _open_need(board, name, request)))
    return board


def _fill_oldest_need(board: Board, name: str) -> Board:
    """Puts the unit on the oldest request that needs its type and was made before it was first seen."""
    requests, unit = board[Requests], board[Units].named[name]
    earlier = [request for request in requests.made if request.at <= unit.added_at]
    if request := next((each for each in earlier if _open_need(board, name, each)), None):
        return _fill(board, name, request.id)
    unwanted = {**requests.unwanted, name: unit.type}
    return board.write(replace(requests, unwanted=unwanted)) if earlier else board


def _repeats(entry: RequestMade, earlier: Request) -> bool:
    """Whether this request for the next alarm duplicates an earlier one that its screen had not shown.

    A tablet's button offers the same alarm until the server answers, even after the tablet's own tap.
    """
    ours, theirs = entry.stamp, earlier.stamp
    if entry.separate or not ours.weighed or theirs is None or theirs.was_shown(ours):
        return False
    if ours.seen is None:
        return ours.source != theirs.source and ours.at - theirs.at <= _SAME_CALL
    return not ours.was_shown(theirs)


@subject.on(RequestMade)
def make_request(board: Board, entry: RequestMade) -> Board:
    requests, package = board[Requests], board.profile[Packages].named(entry.package)
    alarms = [each for each in requests.standing if each.alarm] if entry.package == "next_alarm" else []
    if first := next((each for each in reversed(alarms) if _repeats(entry, each)), None):
        return board.write(replace(requests, repeats={**requests.repeats, entry.id: first.id}))
    needs = entry.needs or package.complement(
        hydrants=board[Details].hydrants, patients=entry.patients, level=entry.level
    )
    alarm = requests.alarm_level + 1 if entry.package == "next_alarm" else None
    request = Request(
        entry.id,
        entry.package,
        entry.at,
        {need: count for need, count in needs.items() if count},
        label=alarm_label(alarm) if alarm else entry.label(board.profile),
        alarm=alarm,
        patients=entry.patients,
        wanted=entry.wanted,
        in_place_of=entry.in_place_of,
        stamp=entry.stamp,
    )
    return _seat_spare_units(board.write(replace(requests, made=(*requests.made, request))), request.id)


@subject.on(RequestCancelled)
def cancel_request(board: Board, entry: RequestCancelled) -> Board:
    requests = board[Requests]
    return board.write(replace(requests, cancelled={entry.request: entry.at, **requests.cancelled}))


@subject.on(StatusGiven, FillMoved)
def fill_named_request(board: Board, entry: StatusGiven | FillMoved) -> Board:
    return _fill(board, entry.unit, entry.request) if entry.request else board


@subject.on(StatusGiven)
def keep_fill_true(board: Board, entry: StatusGiven) -> Board:
    """A unit that turns back, or proves to be of another type, gives up the need that it held."""
    fill = board[Requests].fills.get(entry.unit)
    if fill is None or fill.need is None:
        return board
    if fill.need not in _meets(board, entry.unit):
        board = _fill_oldest_need(_put_fill(board, entry.unit, Fill(FIRST_ALARM, None)), entry.unit)
    return _seat_spare_units(board, fill.request)


@subject.on(StatusGiven)
def fill_once_type_is_known(board: Board, entry: StatusGiven) -> Board:
    taken_for = board[Requests].unwanted.get(entry.unit)
    if taken_for is None or entry.type in (None, taken_for) or entry.unit in board[Requests].fills:
        return board
    return _fill_oldest_need(board, entry.unit)


@subject.after
def fill_with_newcomers(board: Board, _entry: Entry) -> Board:
    units = board[Units]
    for name in units.newcomers:
        if units.named[name].status in ON_THE_WAY and name not in board[Requests].fills:
            board = _fill_oldest_need(board, name)
    return board
