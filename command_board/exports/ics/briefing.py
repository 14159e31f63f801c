"""ICS 201."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from accountability.crews.state import Crews
from command_board.engine.log import line
from command_board.exports import situation
from command_board.exports.case import Case, said
from command_board.exports.ics.common import TITLES, UNREMARKABLE, name_and_number, prepared_by, work_of
from command_board.exports.paper.cells import Cell, Row, Words
from command_board.exports.paper.grid import Grid, blocks, facts, table
from command_board.exports.paper.pages import print_on
from command_board.exports.preplans import preplans
from command_board.exports.responses import Response
from command_board.exports.sketch import sketches
from command_board.incident.command.objectives import Objectives
from command_board.incident.command.rules import Command
from fireground.words import phrase, sentence
from resources.requests.rules import Requests
from resources.units.statuses import status_in_words

ACTIONS: dict[str, float] = {"Time": 1, "Action": 7}
RESOURCES: dict[str, float] = {
    "Resource": 3,
    "Identifier": 3,
    "Ordered": 2.4,
    "ETA": 1.5,
    "Arrived": 2.4,
    "Notes": 7,
}
_DRAWING = ("plan_outline", "plan_turn", "plan_area", "plan_mark", "plan_move", "plan_label", "plan_remove")
# The briefing shows these kinds in other blocks, or shows only their outcome.
NOT_FOR_A_BRIEFING = (
    *UNREMARKABLE,
    "status",
    "par_answer",
    "rider",
    "details",
    "door_air",
    "tanker",
    *_DRAWING,
)


def _sketch(case: Case) -> Iterator[Flowable]:
    rows = (
        (case.place(place) or "Place not given", ", ".join(situation.crew_in_brief(case, c) for c in crews))
        for place, crews in situation.hazard_zone(case).items()
    )
    yield Grid("4. Map or sketch", {"Hazard zone": 1, "Crews inside": 4}, rows)
    yield from list(sketches(case, "Sketch")) or [
        blocks({"Sketch, with north at the top": None}, height=130, size=8)
    ]


def _resource(case: Case, response: Response) -> Row:
    unit, crew = response.unit, case.board[Crews].of(response.unit.name)
    request = case.board[Requests].filled_by(unit.name)
    notes = phrase(
        phrase(
            sentence(status_in_words(unit.status)),
            unit.status != "on_scene" and case.clock(unit.status_since),
        ),
        response.staffing is not None and f"staffing {response.staffing}",
        crew.inside and f"{crew.inside} inside",
        work_of(case, response) if unit.gone else situation.whereabouts(case, crew),
        unit.name == case.board[Command].unit and not unit.gone and "Command",
        crew.attached_to and f"with {crew.attached_to}",
        unit.part_of and f"part of {unit.part_of}",
        request and request.label,
        unit.agency,
        between=" · ",
    )
    ordered, arrived = request.at if request else response.first("dispatched"), response.first("on_scene")
    return (
        case.type_of(unit),
        Words(unit.name, bold=True),
        case.clock(ordered),
        "",
        case.clock(arrived),
        notes,
    )


def _briefing(case: Case) -> Iterator[Flowable]:
    started = {"3. Date and time initiated": case.dated(case.details.dispatched_at)}
    yield blocks(name_and_number(case) | started, (3, 2, 2))
    yield from _sketch(case)
    state = [("Command", situation.command(case)), ("Mode", situation.mode(case))]
    now: list[tuple[str, Cell]] = [("Inside", situation.inside(case)), ("Alerts", situation.alerts(case))]
    progress = ("Benchmarks", situation.benchmarks(case))
    yield facts("5. Situation and safety briefing", [*state, *now, *situation.briefing(case), progress])
    yield from prepared_by(6)
    objectives = case.board[Objectives].named.values()
    rows = ((each.name, f"{sentence(each.state)} {case.clock(each.at)}") for each in objectives)
    yield table("7. Current and planned objectives", {"Objective": 5, "State": 1.5}, rows)
    told = (line(case.ledger, each) for each in case.ledger.counted if each.kind not in NOT_FOR_A_BRIEFING)
    actions = ((case.clock(each.at), Words(said(each), bold=each.urgent)) for each in told)
    yield table("8. Current and planned actions, strategies and tactics", ACTIONS, actions)
    # Use the board from before the close released everyone, so that it shows how the incident was run.
    yield table("9. Current organization", situation.ORGANIZATION, situation.organization(case.ledger.folded))
    awaited = (
        (needs, "", at, "", "", f"{label}: no unit named") for label, at, needs in situation.awaited(case)
    )
    yield table("10. Resource summary", RESOURCES, [*(_resource(case, r) for r in case.responses), *awaited])
    yield from preplans(case)


def write_201(case: Case) -> bytes:
    return print_on(case.stationery(TITLES[201]), _briefing(case)).pdf
