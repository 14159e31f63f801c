"""What the incident was, who ran it, and the whole log."""

from collections.abc import Iterator
from datetime import timedelta

from reportlab.platypus import Flowable

from accountability.crews.state import Crews
from accountability.states.evacuation import Orders
from accountability.states.par import Pars
from command_board.engine.log import line
from command_board.exports import situation
from command_board.exports.case import Case, said
from command_board.exports.paper.cells import Row, Words
from command_board.exports.paper.grid import facts, table
from command_board.incident.command.objectives import Objectives
from command_board.incident.command.rules import Command
from command_board.review.facts import as_it_happened, maydays
from command_board.review.findings import findings
from command_board.review.moments import length_in_words
from command_board.review.timeline import timeline
from fireground.entry import Entry
from fireground.profile import About
from fireground.words import counted, people, phrase, sentence
from resources.requests.rules import Requests, alarm_label

OF_COMMAND = (
    *("command", "command_passed", "command_post", "mode", "all_clear"),
    *("staff_post", "organize", "close", "reopen"),
)
EVENTS: dict[str, float] = {"Time": 1.1, "What was logged": 7, "By": 1.3}
LOG: dict[str, float] = {"No.": 0.7, "Time": 1.1, "Unit": 1, "Entry": 5.4, "By": 2}
# If an entry was recorded this long after it happened, the log also says when it was recorded.
WRITTEN_LATER = timedelta(minutes=1)


def events(case: Case, *kinds: str) -> list[Row]:
    return [(case.clock(each.at), said(each), each.by) for each in case.lines(*kinds)]


def _extent(case: Case) -> Iterator[tuple[str, str]]:
    dispatched_at, closed_at = case.details.dispatched_at, case.closed_at
    yield "Dispatched", case.dated(dispatched_at)
    if closed_at:
        yield "Closed", f"{case.dated(closed_at)}, after {length_in_words(closed_at - dispatched_at)}"
    else:
        yield "Closed", "Not yet. This report will change."


def _strength(case: Case) -> str:
    came = [each for each in case.apparatus if not each.called_off]
    unknown = sum(each.staffing is None for each in came)
    return phrase(
        counted(len(came), "unit"),
        f"{people(sum(each.staffing or 0 for each in came))} reported",
        unknown and f"no staffing logged for {unknown}",
        alarm_label(case.board[Requests].alarm_level),
        between=", ",
    )


def summary(case: Case) -> Iterator[Flowable]:
    board, found = case.board, findings(case.ledger, case.now)
    left_inside = ", ".join(situation.crew_in_brief(case, crew) for crew in board[Crews].inside)
    orders = (f"{sentence(order.kind)} ordered {case.clock(order.at)}" for order in board[Orders].given)
    declared = "\n".join(situation.mayday_in_brief(case, each) for each in maydays(board))
    known = [
        ("Address", Words(case.name, bold=True)),
        ("Incident number", case.details.number),
        ("Call", situation.call(case)),
        *_extent(case),
        ("Building", situation.building(case)),
        ("Occupants", situation.occupants(case)),
        ("Command", ", then ".join(each.unit for each in board[Command].held_by) or "None logged"),
        ("Resources", _strength(case)),
        ("Most inside", people(timeline(case.ledger, case.now).most_inside)),
        ("Still shown inside", left_inside and Words(left_inside, bold=True)),
        ("PARs", str(len(board[Pars].rolls))),
        ("MAYDAY", Words(declared, bold=True) if declared else "None"),
        ("Evacuation", "\n".join(orders) or "None"),
        ("Findings", counted(len(found.departures), "question") + " for the review"),
        ("Procedures", case.profile[About].name),
    ]
    yield facts("Summary", known, size=9)
    times = (
        (
            phrase(each.label, each.only, between=", "),
            case.clock(each.at) or "Not logged",
            "" if each.after is None else length_in_words(each.after),
        )
        for each in found.times
    )
    yield table("Times", {"Benchmark": 1, "Time": 1, "After dispatch": 1}, times)


def command_history(case: Case) -> Iterator[Flowable]:
    yield table("Command history", EVENTS, events(case, *OF_COMMAND))
    yield table("Organization at the end", situation.ORGANIZATION, situation.organization(case.ledger.folded))
    if case.board[Objectives].named:
        yield table("Objectives", EVENTS, events(case, "objective"))


def _log_row(case: Case, entry: Entry) -> Row:
    logged = line(case.ledger, entry)
    later = logged.recorded_at - logged.at >= WRITTEN_LATER and f"recorded {case.clock(logged.recorded_at)}"
    words = Words(logged.text, bold=logged.urgent, struck=logged.struck)
    return (
        logged.seq,
        case.clock(logged.at),
        Words(logged.unit or "", struck=logged.struck),
        (words, Words(logged.remark, bold=True, small=True)),
        (Words(logged.by), Words(later or "", small=True)),
    )


def whole_log(case: Case) -> Iterator[Flowable]:
    yield table("The whole log", LOG, (_log_row(case, entry) for entry in as_it_happened(case.ledger)))
