"""The water supply worksheet."""

from collections.abc import Iterator
from datetime import timedelta

from fireground.alerts import Condition
from fireground.board import Board
from fireground.details import Details
from fireground.screen import BOARD, TILE_NOTES, Action, Fragment, key, remedy
from resources.requests.packages import Packages
from resources.units.rules import Units
from resources.water.figures import advice, folding_tanks_ruled_out, worksheet
from resources.water.fire_flow import FireSize, estimate, supply
from resources.water.rules import (
    METHODS,
    SITES,
    Site,
    Sources,
    WaterFigures,
    WaterPlan,
    draft_due,
    site_engines,
)
from resources.water.shuttle import Run, Shuttle, gallons, gpm_of, is_coming, shuttle_tankers

# A tanker's clock turns amber once it has been out this much longer than on its last trip.
LATE_TRIP = 1.5
TANKER_TYPES = ("tanker", "engine_tanker")
ENGINE_TYPES = ("engine", "engine_tanker", "quint")
ENGINES_OFFERED = 5
MOST_PLANNED_GPM = 99_999


def _minutes_and_seconds(time: timedelta | None) -> str:
    return "{}:{:02}".format(*divmod(round(time.total_seconds()), 60)) if time else ""


@BOARD.part
def figures_and_plan(board: Board) -> Iterator[Fragment]:
    sheet, plan = worksheet(board), board[WaterPlan]
    needed, water = sheet.tankers_needed, supply(board)
    flow = water.gpm if water.from_hydrants else sheet.gpm_delivered
    figures = {
        "sheet": sheet,
        "tankers_short": max(0, needed.count - sheet.tankers_present) if needed else 0,
        "flow": flow,
        "from_hydrants": bool(water.from_hydrants),
        "gpm_short": max(0, (plan.gpm or 0) - flow) if flow is not None else 0,
        "relay": plan.method == "relay",
        "has_table": bool(board.profile[WaterFigures].tankers_for_gpm),
        "hydrants": board[Details].hydrants,
    }
    yield Fragment("water-figures", "water-figures", "water/figures.html", figures)
    context = {
        "plan": plan,
        "methods": METHODS,
        "advice": list(advice(board)),
        "against_rule": plan.method == "dump_site" and folding_tanks_ruled_out(board),
    }
    yield Fragment("water-plan", "water-plan", "water/plan.html", context)


@BOARD.part
def _needed_flow(board: Board) -> Iterator[Fragment]:
    context: dict[str, object] = {"size": board[FireSize]}
    if needed := estimate(board):
        water = supply(board)
        context |= {"estimate": needed, "supply": water, "short": max(0, needed.gpm - water.gpm)}
        context["to_plan"] = min(needed.gpm, MOST_PLANNED_GPM)
    yield Fragment("water-needed", "water-needed", "water/needed.html", context)


@BOARD.part
def _engines(board: Board) -> Iterator[Fragment]:
    supplied = {each.unit for each in board[Sources].hydrants.values() if each.state != "dead"}
    engines = [
        name
        for name, unit in board[Units].named.items()
        if unit.type in ENGINE_TYPES and not (unit.gone or unit.part_of)
    ]
    # Drop supplied engines only when the list is too long, so that otherwise no button moves under a finger.
    if len(engines) > ENGINES_OFFERED:
        engines = [name for name in engines if name not in supplied][:ENGINES_OFFERED]
    yield Fragment("water-engines", "water-engines", "water/engines.html", {"engines": engines})


@BOARD.part
def tankers(board: Board) -> Iterator[Fragment]:
    runs, shuttling = board[Shuttle].runs, {unit.name for unit in shuttle_tankers(board)}
    for name, unit in board[Units].named.items():
        if name not in runs and (unit.gone or unit.part_of or unit.type not in TANKER_TYPES):
            continue
        run, flow = runs.get(name, Run()), gpm_of(board, unit) if name in shuttling else None
        context = {
            "name": name,
            "run": run,
            "gone": unit.gone,
            "coming": is_coming(board, unit),
            "in_shuttle": name in shuttling,
            "gallons": gallons(board, unit),
            "round_trip": _minutes_and_seconds(run.round_trip),
            "due": run.departed_at and run.round_trip and run.departed_at + run.round_trip * LATE_TRIP,
            "gpm": flow and round(flow),
        }
        yield Fragment(f"tanker-{key(name)}", "tankers", "water/tanker.html", context, (unit.order,))


@BOARD.part
def sources(board: Board) -> Iterator[Fragment]:
    known, engines = board[Sources], site_engines(board)
    for index, (name, label) in enumerate(SITES.items()):
        site = {
            "name": name,
            "label": label,
            "site": known.sites.get(name, Site()),
            "engines": [(each, draft_due(board, each)) for each in engines if each.site == name],
        }
        yield Fragment(f"site-{name}", "sites", "water/site.html", site, (index,))
    for index, (name, hydrant) in enumerate(known.hydrants.items()):
        context = {"hydrant": hydrant}
        yield Fragment(f"hydrant-{key(name)}", "hydrants", "water/hydrant.html", context, (index,))


@TILE_NOTES.add
def water_work(board: Board) -> Iterator[tuple[str, str]]:
    for engine in site_engines(board):
        yield engine.unit, "Drafting" if engine.stage == "drafting" else SITES[engine.site]
    for hydrant in board[Sources].hydrants.values():
        if hydrant.unit and hydrant.state != "dead":
            yield hydrant.unit, f"Hydrant at {hydrant.location}"


@remedy("draft_overdue")
def settle_the_draft(board: Board, condition: Condition) -> tuple[Action, ...]:
    engine = board[Sources].engines[condition.unit or ""]
    entry = {"kind": "water_engine", "unit": engine.unit, "site": engine.site}
    return (
        Action("It has a draft", record=entry | {"stage": "has_draft"}),
        Action("Replace it", record=entry | {"stage": "taken_off"}, opens="water"),
    )


@remedy("water_short")
def ask_for_tankers(board: Board, _condition: Condition) -> tuple[Action, ...]:
    has_task_force = "tanker_task_force" in board.profile[Packages].packages
    more = Action("Request tankers", opens="request" if has_task_force else "special-call")
    return more, Action("Worksheet", opens="water")
