"""The names on a crew. They are optional, because a head count is always enough."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Literal

from accountability.crews.state import Crews, change_crew
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Longest
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import listing, phrase
from resources.units.call_signs import CallSign
from resources.units.rules import Units, change_unit

subject = Subject()

Tag = Literal["green", "red", "observer"]
Name = Annotated[str, Longest(200)]
OUTSIDE_ONLY = ("red", "observer")


@dataclass(frozen=True)
class Rider:
    name: str
    position: str | None = None
    tag: Tag | None = None
    department: str | None = None
    member_id: str | None = None
    teams: str | None = None

    @property
    def counts(self) -> bool:
        return self.tag not in OUTSIDE_ONLY

    def is_same(self, other: "Rider") -> bool:
        if self.member_id and other.member_id:
            return (self.department, self.member_id) == (other.department, other.member_id)
        return self.name.casefold() == other.name.casefold()


@dataclass(frozen=True)
class Riders:
    on: Mapping[str, tuple[Rider, ...]] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class RiderNamed(Entry, kind="rider"):
    """Names a member of a crew. One who came `by_car` adds to its staffing; `off` takes the name away."""

    unit: CallSign
    name: Name
    position: Name | None = None
    tag: Tag | None = None
    department: Name | None = None
    member_id: Name | None = None
    teams: Name | None = None
    by_car: bool = False
    off: bool = False

    def describe(self, profile: Profile) -> str:
        if self.off:
            return f"no longer has {self.name}"
        said = (self.position, self.tag and f"{self.tag} tag", self.by_car and "came by car")
        return phrase(f"has {self.name}", *said, between=", ")


def riders_with(board: Board, unit: str) -> list[Rider]:
    """A crew's names, with those of any unit that has joined it."""
    crews = board[Crews]
    return [
        each for name, riders in board[Riders].on.items() if crews.leader_of(name) == unit for each in riders
    ]


def not_counted(board: Board, unit: str) -> int:
    return sum(not rider.counts for rider in riders_with(board, unit))


def tag_of(entry: Entry, given: Tag | None) -> Tag | None:
    """The tag that the entry gives, or else the one that the roster had when the entry arrived."""
    return given or entry.stamp.known.get("member_tag")


@subject.on(RiderNamed)
def name_rider(board: Board, entry: RiderNamed) -> Board:
    rider = Rider(
        entry.name, entry.position, tag_of(entry, entry.tag), entry.department, entry.member_id, entry.teams
    )
    for unit, riders in board[Riders].on.items():
        # Two crews may each have a Smith, so only an ID shows that someone has changed crews.
        stay = tuple(
            each for each in riders if not (rider.member_id and each.member_id and each.is_same(rider))
        )
        if unit != entry.unit and stay != riders and not entry.off:
            board = _seat(board, unit, stay)
    riders = board[Riders].on.get(entry.unit, ())
    if entry.off:
        return _seat(board, entry.unit, tuple(each for each in riders if not each.is_same(rider)))
    if any(each.is_same(rider) for each in riders):
        return _seat(board, entry.unit, tuple(_updated(each, rider) for each in riders))
    if entry.by_car:
        return _join_by_car(
            board.write(Riders({**board[Riders].on, entry.unit: (*riders, rider)})), entry, rider
        )
    return _seat(board, entry.unit, (*riders, rider))


def _updated(known: Rider, rider: Rider) -> Rider:
    return (
        replace(known, **{name: value for name, value in vars(rider).items() if value})
        if known.is_same(rider)
        else known
    )


def _join_by_car(board: Board, entry: RiderNamed, rider: Rider) -> Board:
    unit = board[Crews].leader_of(entry.unit)
    staffing = board[Units].named[unit].staffing
    if rider.counts and staffing is not None:
        board = change_unit(board, unit, staffing=staffing + 1)
    # As when a unit joins from outside, the crew must say how many it now has inside.
    joins_inside = rider.counts and board[Crews].of(unit).inside
    return change_crew(board, unit, unconfirmed=True, assumed=False) if joins_inside else board


def _seat(board: Board, unit: str, riders: tuple[Rider, ...]) -> Board:
    """Sets a unit's names. Once everyone is named, its staffing is the number of them who may go inside."""
    named = max(len(riders), len(board[Riders].on.get(unit, ())))
    board = board.write(Riders({**board[Riders].on, unit: riders}))
    if named < (board[Units].named[unit].staffing or 1) or _is_apart(board, unit):
        return board
    # Naming only a trainee does not show that nobody else is aboard.
    return change_unit(board, unit, staffing=sum(rider.counts for rider in riders) or None)


def _is_apart(board: Board, unit: str) -> bool:
    """Whether some of this unit's people are counted with another crew, or another unit's with this one."""
    crews = board[Crews]
    return bool(crews.of(unit).attached_to) or any(
        (each.part_of == unit) != (crews.of(name).attached_to == unit)
        for name, each in board[Units].named.items()
    )


@subject.alert(
    "tag_inside",
    "warning",
    rank=18,
    finding="Tag not green inside",
    question="Was everyone from CREW cleared to go in?",
)
def tag_inside(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].inside if board[Riders].on else ():
        riders = riders_with(board, crew.unit)
        barred = [f"{rider.name} ({rider.tag})" for rider in riders if not rider.counts]
        # Until everyone is named, assume that the reported staffing included the members who may not go in.
        green = max(len(riders), board[Units].named[crew.unit].staffing or 0) - len(barred)
        if barred and crew.inside > green:
            detail = f"{crew.inside} are in, with {green} known to be allowed. Where is {listing(barred)}?"
            yield Condition(f"{crew.unit} may be in without a green tag", detail, crew.unit)
