"""ICS 201, 211 and 214, with FEMA's block numbers. What the board does not know is left for a pen."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from reportlab.platypus import Flowable, PageBreak, Spacer

from accountability.rules.crews import Crews
from accountability.rules.riders import Riders
from command_board.exports import situation
from command_board.exports.case import Case, said
from command_board.exports.paper.cells import Cell, Row, Words
from command_board.exports.paper.grid import Grid, RuledLines, blocks, facts, note, table
from command_board.exports.paper.pages import print_on
from command_board.exports.responses import Response
from command_board.rules.command import Command
from command_board.rules.objectives import Objectives
from command_board.screen.log import Line, line
from fireground.entry import Entry
from fireground.words import phrase, sentence
from resources.rules.requests import Requests
from resources.rules.staging import Staging
from resources.rules.statuses import status_in_words

TITLES = {201: "Incident Briefing (ICS 201)", 211: "Check-In List (ICS 211)", 214: "Activity Log (ICS 214)"}
ACTIONS: dict[str, float] = {"Time": 1, "Action": 7}
RESOURCES: dict[str, float] = {
    "Resource": 3,
    "Identifier": 3,
    "Ordered": 2.4,
    "ETA": 1.5,
    "Arrived": 2.4,
    "Notes": 7,
}
CHECK_IN: dict[str, float] = {
    "5. Resource: identifier, kind": 4.4,
    "6. Order or request": 3.2,
    "7. Check-in time": 3,
    "8. Leader": 3.6,
    "9. Personnel": 3.2,
    "10. Contact": 3,
    "11. Home agency": 3.6,
    "12. Departure point, time": 3.6,
    "13. Travel method": 2.8,
    "14. Assignment": 5,
    "15. Other qualifications": 3.8,
    "16. Given to resources unit": 3,
}
ASSIGNED: dict[str, float] = {"Name": 3, "ICS position": 4, "Home agency": 3}
ACTIVITIES: dict[str, float] = {"Time": 1.1, "Notable activities": 7, "Logged by": 1.3}
# The height of the "prepared by" block, with the space above it.
SIGNATURE = 42
# The log's bookkeeping, which is no activity.
UNREMARKABLE = ("strike", "acknowledge", "radio")
# A briefing gives these in other blocks, or only their outcome.
NOT_FOR_A_BRIEFING = (*UNREMARKABLE, "status", "par_answer", "rider", "details", "door_air", "tanker")


def prepared_by(block: int) -> list[Flowable]:
    captions = (f"{block}. Prepared by: name", "Position", "Signature", "Date and time")
    return [Spacer(0, 8), blocks(dict.fromkeys(captions))]


def _name_and_number(case: Case) -> dict[str, Cell]:
    return {"1. Incident name": case.details.address, "2. Incident number": case.details.number}


def _agency(response: Response) -> str:
    return response.unit.agency or ""


def _work(case: Case, response: Response) -> str:
    commanded = any(each.unit == response.unit.name for each in case.board[Command].held_by)
    return phrase(commanded and "Command", *map(case.task, response.tasks), between=", ")


def _sketch(case: Case) -> Iterator[Flowable]:
    rows = (
        (case.place(place) or "Place not given", ", ".join(situation.crew_in_brief(case, c) for c in crews))
        for place, crews in situation.hazard_zone(case).items()
    )
    yield Grid("4. Map or sketch", {"Hazard zone": 1, "Crews inside": 4}, rows)
    yield blocks({"Sketch, with north at the top": None}, height=130, size=8)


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
        _work(case, response) if unit.gone else situation.whereabouts(case, crew),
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
    yield blocks(_name_and_number(case) | started, (3, 2, 2))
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
    # Before the close released everyone, so that a closed incident still shows how it was run.
    yield table("9. Current organization", situation.ORGANIZATION, situation.organization(case.ledger.folded))
    awaited = (
        (needs, "", at, "", "", f"{label}: no unit named") for label, at, needs in situation.awaited(case)
    )
    yield table("10. Resource summary", RESOURCES, [*(_resource(case, r) for r in case.responses), *awaited])


def write_201(case: Case) -> bytes:
    return print_on(case.stationery(TITLES[201]), _briefing(case)).pdf


def _leader(case: Case, unit: str) -> str:
    riders = case.board[Riders].on.get(unit, ())
    return ", ".join(rider.name for rider in riders if (rider.position or "").casefold() == "officer")


def _check_in_time(case: Case, response: Response) -> Cell:
    first, arrived = response.checked_in, response.first("on_scene")
    later = f"On scene {case.clock(arrived)}" if arrived and arrived != first else ""
    return Words(case.clock(first) or "Not checked in"), Words(later, small=True)


def _check_in(case: Case, response: Response) -> Row:
    unit = response.unit
    request, riders = case.board[Requests].filled_by(unit.name), case.board[Riders].on.get(unit.name, ())
    status = phrase(sentence(status_in_words(unit.status)), case.clock(response.left))
    return (
        (Words(unit.name, bold=True), Words(case.type_of(unit))),
        request.label if request else "",
        _check_in_time(case, response),
        _leader(case, unit.name),
        response.staffing,
        "",
        _agency(response),
        case.clock(response.first("responding")),
        "",
        (Words(_work(case, response)), Words(status, small=True)),
        ", ".join(dict.fromkeys(rider.teams for rider in riders if rider.teams)),
        "",
    )


def write_211(case: Case) -> bytes:
    staging, post = case.board[Staging], case.place(case.board[Command].post)
    places = (("Check-in", staging.check_in_place), ("Staging", staging.place), ("Command post", post))
    head = _name_and_number(case) | {
        "3. Check-in location": "\n".join(f"{name}: {place}" for name, place in places if place),
        "4. Start date and time": case.dated(case.details.dispatched_at),
    }
    in_order = sorted(case.apparatus, key=lambda each: (not each.checked_in, each.checked_in or case.now))
    rows = [*(_check_in(case, each) for each in in_order), *[()] * (0 if case.closed_at else 3)]
    story = [
        blocks(head),
        Spacer(0, 8),
        Grid("", CHECK_IN, rows, size=7.5, least_height=22),
        *prepared_by(17),
    ]
    return print_on(case.stationery(TITLES[211], wide=True), story).pdf


def _activity_log(
    case: Case, whose: tuple[Cell, Cell, Cell], assigned: Iterable[Row], lines: Iterable[Line]
) -> Iterator[Flowable]:
    period = f"From {case.dated(case.details.dispatched_at)}\nTo {case.dated(case.closed_at or case.now)}"
    name = phrase(case.details.address, case.details.number, between=" · ")
    yield blocks({"1. Incident name": name, "2. Operational period": period}, (2, 1))
    yield blocks(dict(zip(("3. Name", "4. ICS position", "5. Home agency"), whose, strict=True)))
    yield table("6. Resources assigned", ASSIGNED, assigned)
    rows = (
        (case.clock(each.at), (Words(said(each), bold=each.urgent), Words(each.remark, small=True)), each.by)
        for each in lines
    )
    yield table("7. Activity log", ACTIVITIES, rows)
    yield RuledLines("Added by hand", ACTIVITIES, leaving=SIGNATURE)
    yield from prepared_by(8)


def _activities(case: Case) -> Iterator[Entry]:
    """A radio line that gave no entry is the only record of what was said."""
    for entry in case.ledger.counted:
        if entry.kind not in UNREMARKABLE or (entry.kind == "radio" and "entry" not in entry.values()):
            yield entry


def write_214(case: Case) -> bytes:
    """Command's log, which holds every unit's activity."""
    holders = "\n".join(f"{each.unit} from {case.clock(each.at)}" for each in case.board[Command].held_by)
    assigned = ((r.unit.name, _work(case, r) or case.type_of(r.unit), _agency(r)) for r in case.responses)
    lines = (line(case.ledger, entry) for entry in _activities(case))
    story = _activity_log(case, (holders, "Incident commander", case.department.name), assigned, lines)
    return print_on(case.stationery(TITLES[214]), story).pdf


def _logs_of_units(case: Case) -> Iterator[Flowable]:
    lines = defaultdict(list)
    for entry in _activities(case):
        for name in {*entry.units_named(), entry.values().get("crew")}:
            lines[name].append(line(case.ledger, entry))
    for response in case.responses:
        name = response.unit.name
        whose = phrase(name, _leader(case, name), between=", "), _work(case, response), _agency(response)
        riders = ((each.name, each.position, each.department) for each in case.board[Riders].on.get(name, ()))
        yield from _activity_log(case, whose, riders, lines[name])
        yield PageBreak()


def write_214_by_unit(case: Case) -> bytes:
    """A log for each unit's officer to sign, each from a new page."""
    story = list(_logs_of_units(case))[:-1] or [note("", "No unit is on this incident.")]
    return print_on(case.stationery(TITLES[214]), story).pdf
