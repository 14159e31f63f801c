"""ICS 214, for command and for each unit."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from reportlab.platypus import Flowable, PageBreak

from accountability.crews.members import Riders
from command_board.engine.log import Line, line
from command_board.exports.case import Case, said
from command_board.exports.ics.common import (
    SIGNATURE,
    TITLES,
    UNREMARKABLE,
    agency_of,
    leader_of,
    prepared_by,
    work_of,
)
from command_board.exports.paper.cells import Cell, Row, Words
from command_board.exports.paper.grid import RuledLines, blocks, note, table
from command_board.exports.paper.pages import print_on
from command_board.incident.command.rules import Command
from fireground.entry import Entry
from fireground.words import phrase

ASSIGNED: dict[str, float] = {"Name": 3, "ICS position": 4, "Home agency": 3}
ACTIVITIES: dict[str, float] = {"Time": 1.1, "Notable activities": 7, "Logged by": 1.3}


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
    """The entries to list. They include a radio line that gave no entry, since it is the only record."""
    for entry in case.ledger.counted:
        if entry.kind not in UNREMARKABLE or (entry.kind == "radio" and "entry" not in entry.values()):
            yield entry


def write_214(case: Case) -> bytes:
    """Command's log, which holds every unit's activity."""
    holders = "\n".join(f"{each.unit} from {case.clock(each.at)}" for each in case.board[Command].held_by)
    assigned = ((r.unit.name, work_of(case, r) or case.type_of(r.unit), agency_of(r)) for r in case.responses)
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
        whose = (
            phrase(name, leader_of(case, name), between=", "),
            work_of(case, response),
            agency_of(response),
        )
        riders = ((each.name, each.position, each.department) for each in case.board[Riders].on.get(name, ()))
        yield from _activity_log(case, whose, riders, lines[name])
        yield PageBreak()


def write_214_by_unit(case: Case) -> bytes:
    """A log for each unit's officer to sign, each from a new page."""
    story = list(_logs_of_units(case))[:-1] or [note("", "No unit is on this incident.")]
    return print_on(case.stationery(TITLES[214]), story).pdf
