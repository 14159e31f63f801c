"""The tanker shuttle: each tanker's trips, and the flow that they really deliver."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Literal

from fireground.alerts import Condition
from fireground.board import Board, derived
from fireground.entry import Entry
from fireground.profile import Profile
from fireground.subject import Subject
from resources.duties.rules import duties, duty_table
from resources.units.call_signs import CallSign
from resources.units.rules import Gallons, Unit, Units, change_unit
from resources.units.statuses import ON_THE_WAY
from resources.water.rules import WaterFigures, WaterPlan

subject = Subject()

# A shorter trip is a double tap or two people logging one report, and would show a huge flow.
SHORTEST_TRIP = timedelta(minutes=1)
MOVES = {
    "departs": "departs to fill",
    "returns": "returns full",
    "joins": "joins the shuttle",
    "leaves": "leaves the shuttle",
}


@dataclass(frozen=True)
class Run:
    """One tanker's line on the worksheet."""

    in_shuttle: bool = True
    departed_at: datetime | None = None
    returned_at: datetime | None = None
    # A tanker dumps before it departs, so each departure is one load delivered.
    loads: int = 0
    round_trip: timedelta | None = None
    # The time from one departure to the next, which includes waiting and dumping.
    cycle: timedelta | None = None

    @property
    def away(self) -> bool:
        return self.departed_at is not None and self.returned_at is None

    @property
    def time_for_a_load(self) -> timedelta | None:
        return max(filter(None, (self.cycle, self.round_trip)), default=None)


@dataclass(frozen=True)
class Shuttle:
    runs: Mapping[str, Run] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class TankerMoved(Entry, kind="tanker"):
    """A tanker departs the dump site empty or returns to it full, or joins or leaves the shuttle."""

    unit: CallSign
    move: Literal["departs", "returns", "joins", "leaves"]

    def describe(self, profile: Profile) -> str:
        return MOVES[self.move]


@dataclass(frozen=True, kw_only=True)
class TankSized(Entry, kind="tank"):
    """How much water a unit carries."""

    unit: CallSign
    gallons: Gallons

    def describe(self, profile: Profile) -> str:
        return f"carries {self.gallons:,} gallons"


@subject.on(TankSized)
def size_tank(board: Board, entry: TankSized) -> Board:
    return change_unit(board, entry.unit, tank_gallons=entry.gallons)


@subject.on(TankerMoved)
def move_tanker(board: Board, entry: TankerMoved) -> Board:
    runs = board[Shuttle].runs
    return board.write(Shuttle({**runs, entry.unit: _moved(runs.get(entry.unit, Run()), entry)}))


def _moved(run: Run, entry: TankerMoved) -> Run:
    if entry.move == "leaves":
        return Run(in_shuttle=False, loads=run.loads)
    run = replace(run, in_shuttle=True)
    out = entry.at - run.departed_at if run.departed_at else None
    too_soon = out is not None and out < SHORTEST_TRIP
    if entry.move == "departs":
        if too_soon:
            return replace(run, returned_at=None)
        return replace(run, departed_at=entry.at, returned_at=None, loads=run.loads + 1, cycle=out)
    if entry.move == "returns" and run.returned_at is None:
        return replace(run, returned_at=entry.at, round_trip=run.round_trip if too_soon else out)
    return run


def gallons(board: Board, unit: Unit) -> int:
    figures = board.profile[WaterFigures]
    if unit.part_of:
        return 0
    if unit.tank_gallons is not None:
        return unit.tank_gallons
    return figures.gallons_by_unit.get(unit.name, figures.gallons_by_type.get(unit.type, 0))


def is_coming(board: Board, unit: Unit) -> bool:
    return unit.status in ON_THE_WAY and not board[Shuttle].runs.get(unit.name, Run()).loads


@derived
def shuttle_tankers(board: Board) -> list[Unit]:
    """Every tanker but the one that stays at the fire, and any other unit that has joined or made a trip."""
    runs, table = board[Shuttle].runs, duty_table(board)
    staying = {name for name, duty in duties(board).items() if table[duty].stays_at_fire}

    def takes_part(unit: Unit) -> bool:
        if unit.name in runs:
            return runs[unit.name].in_shuttle
        return unit.type == "tanker" and unit.part_of is None and unit.name not in staying

    return list(filter(takes_part, board[Units].committed()))


def gpm_of(board: Board, unit: Unit) -> float | None:
    time = board[Shuttle].runs.get(unit.name, Run()).time_for_a_load
    return gallons(board, unit) / (time / timedelta(minutes=1)) if time else None


def delivered_gpm(board: Board) -> int | None:
    """The shuttle's total flow, or None until a trip has been timed."""
    flows = [flow for unit in shuttle_tankers(board) if (flow := gpm_of(board, unit)) is not None]
    return round(sum(flows)) if flows else None


@subject.alert(
    "water_short",
    "warning",
    rank=75,
    finding="Water shuttle short",
    question="Did the supply keep up, and were more tankers called?",
)
def water_short(board: Board) -> Iterator[Condition]:
    plan, runs = board[WaterPlan], board[Shuttle].runs
    if not (plan.gpm and runs) or plan.method == "relay":
        return
    # While a tanker is out on its first trip, the figure is low only because that tanker is not in it yet.
    first_trips = any(
        run.away and not run.time_for_a_load and not board[Units].named[name].gone
        for name, run in runs.items()
    )
    delivered = delivered_gpm(board)
    if delivered is not None and delivered < plan.gpm and not first_trips:
        yield Condition(
            f"The shuttle is {plan.gpm - delivered:,} GPM short",
            f"It delivers {delivered:,} GPM; {plan.gpm:,} is needed.",
        )
