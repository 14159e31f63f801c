"""Requests for more resources, and the units that fill them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated

from fireground.board import Board
from fireground.details import Details
from fireground.entry import Entry
from fireground.fields import Between, Key, Text, Tidy
from fireground.profile import Profile, Section, Table, label_of
from fireground.subject import Subject
from fireground.words import phrase
from resources.rules.callsigns import Apparatus
from resources.rules.units import ON_THE_WAY, StatusGiven, Units

subject = Subject()

Needs = Mapping[str, int]
# Every profile takes these, with or without a complement of its own.
STANDARD_PACKAGES = frozenset(
    {
        "rid",
        "next_alarm",
        "fire_task_force",
        "tanker_task_force",
        "brush_task_force",
        "hazmat",
        "atr",
        "inaccessible_person",
        "ems_task_force",
        "special_call",
    }
)


@dataclass(frozen=True)
class PatientLevel(Table):
    most_patients: int
    needs: Needs


@dataclass(frozen=True)
class Package(Table):
    label: str
    needs: Needs = field(default_factory=dict)
    needs_without_hydrants: Needs | None = None
    levels: tuple[PatientLevel, ...] = ()
    # Dispatch sends it on hearing a MAYDAY, so command confirms it rather than asks.
    unasked_on_mayday: bool = False

    def complement(self, *, hydrants: bool, patients: int | None = None) -> Needs:
        if self.levels:
            enough = (level for level in self.levels if (patients or 0) <= level.most_patients)
            return next(enough, self.levels[-1]).needs
        return self.needs if hydrants else self.needs_without_hydrants or self.needs


@dataclass(frozen=True)
class Packages(Section, key="requests"):
    packages: Mapping[str, Package] = field(default_factory=dict)

    def named(self, key: str) -> Package:
        return self.packages.get(key) or Package(label_of({}, key))


@dataclass(frozen=True)
class Request:
    id: str
    package: str
    at: datetime
    needs: Needs


@dataclass(frozen=True)
class Fill:
    request: str
    # None where the request has no open need of this unit's type, or has not arrived.
    need: str | None


@dataclass(frozen=True)
class Requests:
    made: tuple[Request, ...] = ()
    fills: Mapping[str, Fill] = field(default_factory=dict)

    def of(self, package: str) -> list[Request]:
        return [request for request in self.made if request.package == package]

    def filled_by(self, unit: str) -> Request | None:
        fill = self.fills.get(unit)
        return next((each for each in self.made if each.id == fill.request), None) if fill else None


def _known_package(key: str, profile: Profile) -> str:
    if key not in STANDARD_PACKAGES and key not in profile[Packages].packages:
        raise ValueError(f"This profile has no package '{key}'.")
    return key


@dataclass(frozen=True, kw_only=True)
class RequestMade(Entry, kind="request"):
    """Command asked dispatch for a package. `needs` stands in place of the profile's complement."""

    package: Annotated[Text, Tidy(_known_package)]
    patients: Annotated[int, Between(0, 9999)] | None = None
    needs: dict[Key, Annotated[int, Between(0, 99)]] | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            f"{profile[Packages].named(self.package).label} requested",
            self.patients and f"{self.patients} patients",
            self.needs and needs_in_words(self.needs, profile),
            between=": ",
        )


def needs_in_words(needs: Needs, profile: Profile) -> str:
    types = profile[Apparatus]
    return ", ".join(f"{count} {types.type_named(need).label}" for need, count in needs.items() if count)


def outstanding(board: Board, request: Request) -> dict[str, int]:
    units = board[Units].named
    filled = Counter(
        fill.need
        for name, fill in board[Requests].fills.items()
        if fill.request == request.id and not units[name].stood_down
    )
    return {need: count - filled[need] for need, count in request.needs.items() if count > filled[need]}


def _open_need(board: Board, name: str, request: Request) -> str | None:
    own = board[Units].named[name].type
    wanted = outstanding(board, request)
    return next((n for n in (own, *board.profile[Apparatus].type_named(own).also_meets) if n in wanted), None)


def _put_fill(board: Board, name: str, fill: Fill) -> Board:
    requests = board[Requests]
    return board.write(replace(requests, fills={**requests.fills, name: fill}))


def _fill(board: Board, name: str, request_id: str) -> Board:
    # Its earlier fill goes first, or a unit that repeats its request would find its own need taken.
    board = _put_fill(board, name, Fill(request_id, None))
    request = board[Requests].filled_by(name)
    return _put_fill(board, name, Fill(request_id, _open_need(board, name, request))) if request else board


@subject.on(RequestMade)
def make_request(board: Board, entry: RequestMade) -> Board:
    package = board.profile[Packages].named(entry.package)
    needs = entry.needs or package.complement(hydrants=board[Details].hydrants, patients=entry.patients)
    request = Request(entry.id, entry.package, entry.at, {need: n for need, n in needs.items() if n})
    requests = board[Requests]
    board = board.write(replace(requests, made=(*requests.made, request)))
    for name, fill in requests.fills.items():
        if fill.request == request.id:
            board = _fill(board, name, request.id)
    return board


@subject.on(StatusGiven)
def fill_named_request(board: Board, entry: StatusGiven) -> Board:
    return _fill(board, entry.unit, entry.request) if entry.request else board


@subject.after
def fill_oldest_need(board: Board, _entry: Entry) -> Board:
    units = board[Units]
    for name in units.newcomers:
        if units.named[name].status in ON_THE_WAY and name not in board[Requests].fills:
            wanting = (request for request in board[Requests].made if _open_need(board, name, request))
            if request := next(wanting, None):
                board = _fill(board, name, request.id)
    return board
