"""Level II accountability: names taken at the door. They check the crews' counts and never change them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Annotated

from accountability.crews.members import OUTSIDE_ONLY, Name, Riders, Tag, tag_of
from accountability.crews.places import Place, place_label
from accountability.crews.reports import Task, Tasks
from accountability.crews.state import Crews
from accountability.entry_control.air import Air, low_air_at
from accountability.entry_control.crew_air import AirReading, CrewAir
from accountability.states.mayday import Psi, Reading
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, EntryId
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign
from resources.units.rules import Units

subject = Subject()

# How long the door and the radio may disagree, since names are taken one at a time.
TIME_TO_AGREE = timedelta(minutes=1)


@dataclass(frozen=True)
class Visit:
    id: str
    name: str
    unit: str | None
    in_at: datetime
    cylinder: int
    door: str | None = None
    task: str | None = None
    tag: Tag | None = None
    psi_in: int | None = None
    readings: tuple[Reading, ...] = ()
    out_at: datetime | None = None
    out_door: str | None = None
    psi_out: int | None = None


@dataclass(frozen=True)
class Door:
    # When entry control began, while it is in force.
    since: datetime | None = None
    visits: Mapping[str, Visit] = field(default_factory=dict)

    @property
    def inside(self) -> list[Visit]:
        return [visit for visit in self.visits.values() if visit.out_at is None]


@dataclass(frozen=True, kw_only=True)
class EntryControl(Entry, kind="entry_control"):
    """Starts or ends Level II entry control. The first `door_in` also starts it."""

    in_force: bool = True

    def describe(self, profile: Profile) -> str:
        return f"Entry control {'started' if self.in_force else 'ended'}"


@dataclass(frozen=True, kw_only=True)
class DoorIn(Entry, kind="door_in"):
    """A member passed entry control, going in. `cylinder` is its full pressure."""

    name: Name
    unit: CallSign | None = None
    door: Place | None = None
    task: Task | None = None
    psi: Psi | None = None
    cylinder: Annotated[int, Between(1000, 6000)] | None = None
    tag: Tag | None = None

    def describe(self, profile: Profile) -> str:
        went = f"{self.name} in at {place_label(self.door, profile) if self.door else 'the door'}"
        return phrase(went, profile[Tasks].label(self.task), _pressure(self.psi), between=", ")


@dataclass(frozen=True, kw_only=True)
class DoorAir(Entry, kind="door_air"):
    """A gauge reading from the member whom that `door_in` logged. `name` is for the log."""

    visit: EntryId
    psi: Psi
    name: Name | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("Air", self.name, _pressure(self.psi), between=", ")


@dataclass(frozen=True, kw_only=True)
class DoorOut(Entry, kind="door_out"):
    """The member whom that `door_in` logged came out, by the same door unless one is given."""

    visit: EntryId
    door: Place | None = None
    psi: Psi | None = None
    name: Name | None = None

    def describe(self, profile: Profile) -> str:
        came = (
            f"{self.name or 'A member'} out at {place_label(self.door, profile) if self.door else 'the door'}"
        )
        return phrase(came, _pressure(self.psi), between=", ")


def _pressure(psi: int | None) -> str:
    return "" if psi is None else f"{psi} psi"


def _put(board: Board, visit: Visit) -> Board:
    return board.write(replace(board[Door], visits={**board[Door].visits, visit.id: visit}))


@subject.on(EntryControl)
def set_up(board: Board, entry: EntryControl) -> Board:
    return board.write(
        replace(board[Door], since=(board[Door].since or entry.at) if entry.in_force else None)
    )


@subject.on(DoorIn)
def go_in(board: Board, entry: DoorIn) -> Board:
    riders = board[Riders].on.get(entry.unit or "", ())
    on_crew = next((each.tag for each in riders if each.name.casefold() == entry.name.casefold()), None)
    cylinder = entry.cylinder or board.profile[Air].rating(entry.psi)
    visit = Visit(
        entry.id, entry.name, entry.unit, entry.at, cylinder, entry.door, entry.task, psi_in=entry.psi
    )
    readings = () if entry.psi is None else (Reading(entry.psi, entry.at, entry.stamp.by),)
    board = board.write(replace(board[Door], since=board[Door].since or entry.at))
    return _put(board, replace(visit, tag=tag_of(entry, entry.tag or on_crew), readings=readings))


@subject.on(DoorAir)
def read_gauge(board: Board, entry: DoorAir) -> Board:
    visit = board[Door].visits.get(entry.visit)
    reading = Reading(entry.psi, entry.at, entry.stamp.by)
    return _put(board, replace(visit, readings=(*visit.readings, reading))) if visit else board


@subject.on(DoorOut)
def come_out(board: Board, entry: DoorOut) -> Board:
    visit = board[Door].visits.get(entry.visit)
    if visit is None:
        return board
    door, psi = entry.door or visit.out_door or visit.door, visit.psi_out if entry.psi is None else entry.psi
    return _put(board, replace(visit, out_at=visit.out_at or entry.at, out_door=door, psi_out=psi))


def low_at(board: Board, visit: Visit) -> datetime:
    return low_air_at(visit.readings, visit.in_at, visit.cylinder, board.profile[Air])


def reads_low(board: Board, visit: Visit) -> bool:
    """Whether the member's last reading is low, unless the crew has since reported more air."""
    air = board.profile[Air]
    if not visit.readings or visit.readings[-1].psi > air.reserve(visit.cylinder):
        return False
    said = board[CrewAir].latest.get(board[Crews].leader_of(visit.unit or ""))
    return not (said and said.at > visit.readings[-1].at and said.percent > air.low_percent)


def _visits_of(board: Board, unit: str) -> list[Visit]:
    return [
        visit for visit in board[Door].inside if visit.unit and board[Crews].leader_of(visit.unit) == unit
    ]


def latest_air(board: Board, unit: str) -> AirReading | None:
    """The lowest cylinder of a crew that is inside, from its CAN or from the gauges read at the door."""
    if not board[Crews].of(unit).inside:
        return None
    said, visits = board[CrewAir].latest.get(unit), _visits_of(board, unit)
    gauges = [
        AirReading(min(100, last.psi * 100 // visit.cylinder), last.at)
        for visit in visits
        for last in visit.readings[-1:]
        if said is None or last.at >= said.at
    ]
    # One member's gauge says nothing about the others, so the CAN counts until every gauge has a later
    # reading.
    if said and (not visits or len(gauges) < len(visits)):
        gauges.append(said)
    return min(gauges, key=lambda each: each.percent, default=None)


@dataclass(frozen=True)
class Tally:
    unit: str
    names: int
    count: int
    changed_at: datetime


def company_of(board: Board, unit: str) -> str:
    """The company that this unit's people belong to now. The door records companies, not their teams."""
    leader = board[Crews].leader_of(unit)
    known = board[Units].named.get(leader)
    return board[Crews].leader_of((known and known.part_of) or leader)


def tallies(board: Board) -> list[Tally]:
    """For each company that the door or the radio has inside, its number of names and its own count."""
    door = board[Door]
    if not door.since and not door.inside:
        return []
    names = Counter(company_of(board, visit.unit) for visit in door.inside if visit.unit)
    counts: Counter[str] = Counter()
    moments = [(visit.unit, visit.out_at or visit.in_at) for visit in door.visits.values() if visit.unit]
    for crew in board[Crews].named.values():
        counts[company_of(board, crew.unit)] += crew.inside
        if moment := crew.inside_since or crew.out_since:
            moments.append((crew.unit, max(moment, door.since or moment)))
    latest = {company_of(board, unit): at for unit, at in sorted(moments, key=lambda pair: pair[1])}
    units = names + counts if door.since else names
    return [Tally(unit, names[unit], counts[unit], latest[unit]) for unit in units]


@subject.alert(
    "door_mismatch",
    "warning",
    rank=22,
    finding="Entry control differed",
    question="Which had CREW right, the door or the board?",
)
def door_mismatch(board: Board) -> Iterator[Condition]:
    for tally in tallies(board):
        if tally.names != tally.count:
            detail = f"Entry control has {tally.names} inside; the crew's count is {tally.count}."
            yield Condition(
                f"{tally.unit} differs at the door", detail, tally.unit, due=tally.changed_at + TIME_TO_AGREE
            )


@subject.alert(
    "low_air", "alarm", rank=22, finding="Low on air", question="Did the member of CREW start out in time?"
)
def low_air(board: Board) -> Iterator[Condition]:
    for visit in board[Door].inside:
        if reads_low(board, visit):
            detail = phrase(visit.unit, f"{visit.readings[-1].psi} psi. Bring them out.", between=" · ")
            brief = f"{visit.name} {visit.readings[-1].psi} psi"
            yield Condition(f"{visit.name} is low on air", detail, visit.unit, about=visit.id, brief=brief)
    for unit, said in board[CrewAir].latest.items():
        if said.percent > board.profile[Air].low_percent or latest_air(board, unit) != said:
            continue
        if not any(reads_low(board, visit) for visit in _visits_of(board, unit)):
            detail = f"{said.percent}% left. Bring it out."
            yield Condition(f"{unit} is low on air", detail, unit, brief=f"air {said.percent}%")


@subject.alert(
    "air_estimate",
    "warning",
    rank=15,
    finding="Air estimated low",
    question="Was a gauge reading asked of CREW?",
)
def air_estimate(board: Board) -> Iterator[Condition]:
    for visit in board[Door].inside:
        if not reads_low(board, visit):
            detail = phrase(visit.unit, "This is an estimate. Get a reading.", between=" · ")
            yield Condition(
                f"{visit.name} may be low on air",
                detail,
                visit.unit,
                visit.id,
                low_at(board, visit),
                brief=visit.name,
            )


@subject.alert(
    "tag_at_door",
    "warning",
    rank=17,
    finding="Tag not green at the door",
    question="Was everyone from CREW cleared to go in?",
)
def tag_at_door(board: Board) -> Iterator[Condition]:
    for visit in board[Door].inside:
        if visit.tag in OUTSIDE_ONLY:
            detail = f"Their tag is {visit.tag}. Bring them out."
            yield Condition(
                f"{visit.name} is in without a green tag",
                detail,
                visit.unit,
                about=visit.id,
                brief=visit.name,
            )
