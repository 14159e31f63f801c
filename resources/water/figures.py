"""The worksheet's arithmetic: tankers needed, water on wheels, and which way to move it."""

from collections.abc import Iterator
from dataclasses import dataclass

from fireground.board import Board
from resources.units.rules import Units
from resources.units.statuses import AWAY
from resources.water.rules import WaterFigures, WaterPlan
from resources.water.shuttle import Run, Shuttle, delivered_gpm, gallons, is_coming, shuttle_tankers

FEET_IN_A_MILE = 5280


@dataclass(frozen=True)
class TankersNeeded:
    count: int
    # The spare tankers that the profile adds to the table's figure.
    spare: int
    # The flow or the distance is beyond the table, so `count` is too low.
    beyond_table: bool


@dataclass(frozen=True)
class Worksheet:
    gpm_needed: int | None
    gpm_delivered: int | None
    tankers_needed: TankersNeeded | None
    tankers_present: int
    tankers_coming: int
    # What the units at the scene hold when full, and how long that lasts at `at_gpm`.
    gallons_on_wheels: int
    minutes_on_wheels: float
    at_gpm: int
    gallons_coming: int


def tankers_needed(figures: WaterFigures, gpm: int, miles: float) -> TankersNeeded | None:
    """Flow and distance each round up to the table's next row and column."""
    rows = sorted((int(flow), row) for flow, row in figures.tankers_for_gpm.items())
    if not rows:
        return None
    flow, row = next((each for each in rows if each[0] >= gpm), rows[-1])
    columns = sorted(zip(figures.round_trip_miles, row, strict=True))
    distance, count = next((each for each in columns if each[0] >= miles), columns[-1])
    return TankersNeeded(count, figures.spare_tankers, beyond_table=gpm > flow or miles > distance)


def _needed_for_plan(board: Board) -> TankersNeeded | None:
    plan = board[WaterPlan]
    miles = plan.round_trip_miles or 2 * (plan.distance_feet or 0) / FEET_IN_A_MILE
    if not (plan.gpm and miles) or plan.method == "relay":
        return None
    return tankers_needed(board.profile[WaterFigures], plan.gpm, miles)


def worksheet(board: Board) -> Worksheet:
    plan, runs = board[WaterPlan], board[Shuttle].runs
    units = [unit for unit in board[Units].committed() if unit.status not in AWAY]
    later = {unit.name for unit in units if is_coming(board, unit) or runs.get(unit.name, Run()).away}
    here = sum(gallons(board, unit) for unit in units if unit.name not in later)
    tankers = shuttle_tankers(board)
    coming = sum(is_coming(board, unit) for unit in tankers)
    at_gpm = plan.gpm or board.profile[WaterFigures].usual_gpm
    return Worksheet(
        gpm_needed=plan.gpm,
        gpm_delivered=delivered_gpm(board),
        tankers_needed=_needed_for_plan(board),
        tankers_present=len(tankers) - coming,
        tankers_coming=coming,
        gallons_on_wheels=here,
        minutes_on_wheels=here * 10 // at_gpm / 10,  # Rounded down, so that it never promises too much.
        at_gpm=at_gpm,
        gallons_coming=sum(gallons(board, unit) for unit in units if unit.name in later),
    )


def folding_tanks_ruled_out(board: Board) -> bool:
    gpm = board[WaterPlan].gpm
    return gpm is not None and gpm < board.profile[WaterFigures].folding_tanks_from_gpm


def advice(board: Board) -> Iterator[str]:
    plan, figures = board[WaterPlan], board.profile[WaterFigures]
    near = plan.distance_feet is not None and plan.distance_feet < figures.relay_under_feet
    if near and plan.method != "relay":
        yield f"The source is under {figures.relay_under_feet:,} ft away: consider a relay."
    if plan.distance_feet and not near and plan.method in (None, "relay"):
        yield f"The source is {figures.relay_under_feet:,} ft away or more: consider a shuttle."
    if folding_tanks_ruled_out(board) and plan.method != "relay":
        yield f"No folding tanks under {figures.folding_tanks_from_gpm:,} GPM: use a nurse tanker."
    elif (plan.gpm or 0) > figures.folding_tanks_from_gpm and plan.method in (None, "nurse_tanker"):
        yield f"Over {figures.folding_tanks_from_gpm:,} GPM: consider a dump site."
