"""The report's PARs, and the MAYDAY, evacuation and entry control worksheets as they were filled in."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from reportlab.platypus import Flowable

from accountability.entry_control.rules import Door, Visit
from accountability.evacuation.rules import AllClear
from accountability.mayday.rules import MaydayCleared
from accountability.states.evacuation import Order, Orders
from accountability.states.mayday import Mayday, Member, Reading
from accountability.states.par import Pars, Roll
from accountability.states.par import Row as Answer
from accountability.steps.rules import RESCUE, Checklists, Step, Ticks
from command_board.exports.case import Case
from command_board.exports.paper.cells import Cell, Row, Words
from command_board.exports.paper.grid import facts, note, table
from command_board.incident.divisions.rules import DivisionPars
from command_board.review.facts import maydays
from command_board.review.moments import length_in_words
from fireground.profile import label_of
from fireground.words import listing, phrase, sentence

STEPS: dict[str, float] = {"Step": 5, "Time": 1.5, "By": 1.5, "Detail": 2.5}
VISITS: dict[str, float] = {
    "Name": 3,
    "Crew": 1.3,
    "Task": 1.8,
    "In": 2.2,
    "Out": 2.2,
    "For": 1.6,
    "Air": 3.4,
}


def _answer(case: Case, roll: Roll, row: Answer) -> Words:
    if row.result == "waiting":
        return Words(f"{row.unit}: {'silent' if roll.ended_at else 'waiting'}", bold=True)
    count = phrase(str(row.count), row.expected is not None and f"of {row.expected}")
    after = roll.ended_at and row.at and row.at > roll.ended_at and "after the PAR ended"
    spoken_for = row.supervisor not in (None, row.unit) and f"from {row.supervisor}"
    words = phrase(f"{row.unit}: {count}", row.result, case.clock(row.at), spoken_for, after, between=", ")
    return Words(words, bold=row.result != "ok" or bool(after))


def _roll(case: Case, number: int | str, roll: Roll, division: str = "") -> Row:
    reasons = listing(dict.fromkeys(roll.reasons))
    return (
        number,
        phrase(case.clock(roll.started_at), roll.started_by, between="\n"),
        case.clock(roll.ended_at) or "Not ended",
        f"{division} only" if division else reasons and f"After {reasons}",
        tuple(_answer(case, roll, row) for row in roll.rows.values()),
    )


def pars(case: Case) -> Iterator[Flowable]:
    columns = {"PAR": 0.6, "Started": 1.4, "Ended": 1.4, "Why": 2.6, "Answers": 5}
    rolls: list[tuple[int | str, Roll, str]] = [
        *((number, roll, "") for number, roll in enumerate(case.board[Pars].rolls, 1)),
        *(("", roll, division) for division, roll in case.board[DivisionPars].held),
    ]
    rolls.sort(key=lambda each: each[1].started_at)
    yield table("PARs", columns, (_roll(case, *each) for each in rolls))


def _steps(case: Case, whose: str, boxes: Iterable[tuple[Step, int]]) -> Iterator[Row]:
    """Every box of the worksheet, and then any other step that was ticked on it."""
    ticks = case.board[Ticks]
    labels = {(step.key, member): step.label for step, member in boxes}
    for owner, key, member in ticks.boxes:
        if owner == whose:
            labels.setdefault((key, member), label_of({}, key))
    for (key, member), label in labels.items():
        if tick := ticks.of(whose, key, member):
            yield (
                label,
                case.clock(tick.at),
                tick.by,
                phrase(tick.detail, tick.known and "From the log", between="; "),
            )
        else:
            yield label, "Not logged"


def _readings(case: Case, readings: Iterable[Reading]) -> str:
    return "\n".join(f"{each.psi} psi at {case.clock(each.at)} ({each.by})" for each in readings)


def _member(case: Case, mayday: Mayday, member: Member) -> Iterator[tuple[str, Cell]]:
    yield "Who", Words(phrase(member.unit, member.who, between=", ") or "Not logged", bold=True)
    yield "What", member.what
    yield "Last known", case.place(mayday.place_of(member))
    yield "Air", _readings(case, member.air)
    yield "Signals", member.signals
    yield "Needs", member.needs


def _clearing(case: Case, mayday: Mayday) -> Cell:
    if mayday.cleared_at is None:
        return Words("NOT CLEARED", bold=True)
    cleared = (e for e in case.ledger.counted if isinstance(e, MaydayCleared) and e.at == mayday.cleared_at)
    override = next((each.override for each in cleared if each.mayday == mayday.id), None)
    when = f"{case.clock(mayday.cleared_at)} by {mayday.cleared_by}"
    after = f"after {length_in_words(mayday.cleared_at - mayday.declared_at)}"
    return phrase(when, after, override and f"by override: {override}", between=", ")


def _mayday_boxes(case: Case, mayday: Mayday) -> Iterator[tuple[Step, int]]:
    yield from ((step, 1) for step in case.profile[Checklists].steps("mayday"))
    for key, label in RESCUE.items():
        several = key in ("located", "extricated") and mayday.others
        for number in mayday.members if several else (1,):
            yield Step(key, phrase(label, several and f"member {number}", between=", ")), number


def mayday_worksheets(case: Case) -> Iterator[Flowable]:
    declared = maydays(case.board)
    if not declared:
        yield note("MAYDAY worksheet", "No MAYDAY was logged.")
    for number, mayday in enumerate(declared, 1):
        known = [
            ("Declared", f"{case.clock(mayday.declared_at)} by {mayday.declared_by}"),
            *(fact for member in mayday.members.values() for fact in _member(case, mayday, member)),
            ("Notes", mayday.notes),
            ("Reopened", case.clock(mayday.reopened_at)),
            ("Cleared", _clearing(case, mayday)),
        ]
        yield facts(f"MAYDAY {number} worksheet", known)
        yield table(f"MAYDAY {number}: steps", STEPS, _steps(case, mayday.id, _mayday_boxes(case, mayday)))


def _way_out(case: Case, order: Order) -> Iterator[Words]:
    """Each crew that was inside when the order was given, and when the last of it was out."""
    for trip in (trip for each in case.responses for trip in each.trips):
        told = trip.unit in order.units or not order.units
        if not told or trip.start > order.at or (trip.end and trip.end < order.at):
            continue
        if trip.end is None:
            yield Words(f"{trip.unit}: no exit logged", bold=True)
        else:
            went = f"joined {trip.joined}" if trip.joined else "out"
            yield Words(
                f"{trip.unit}: {went} {case.clock(trip.end)}, after {length_in_words(trip.end - order.at)}"
            )


def _all_clear(case: Case, since: datetime) -> str:
    given = next((e for e in case.ledger.counted if isinstance(e, AllClear) and e.at >= since), None)
    return f"{case.clock(given.at)} by {given.stamp.by}. {given.describe(case.profile)}" if given else ""


def evacuation_worksheets(case: Case) -> Iterator[Flowable]:
    orders = case.board[Orders].given
    if not orders:
        yield note("Evacuation worksheet", "No evacuation or withdrawal was logged.")
    for order in orders:
        name = f"{sentence(order.kind)} at {case.clock(order.at)}"
        known = [
            (
                "Ordered",
                phrase(case.clock(order.at), f"by {order.by}", order.escalated and "during a withdrawal"),
            ),
            ("Who", phrase(listing(order.units) or "All crews", order.to and f"to {case.place(order.to)}")),
            ("Crews inside", tuple(_way_out(case, order)) or "None"),
            ("All clear", order.kind == "evacuation" and (_all_clear(case, order.at) or "Not logged")),
        ]
        yield facts(f"{name}: worksheet", known)
        boxes = ((step, 1) for step in case.profile[Checklists].steps(order.kind))
        yield table(f"{name}: steps", STEPS, _steps(case, order.id, boxes))


def _visit(case: Case, visit: Visit) -> Row:
    out = phrase(case.clock(visit.out_at), case.place(visit.out_door), between="\n")
    return (
        phrase(visit.name, visit.tag and f"({visit.tag} tag)"),
        visit.unit,
        case.task(visit.task),
        phrase(case.clock(visit.in_at), case.place(visit.door), between="\n"),
        out or Words("No exit logged", bold=True),
        length_in_words(visit.out_at - visit.in_at) if visit.out_at else "",
        phrase(
            _readings(case, visit.readings),
            visit.psi_out is not None and f"{visit.psi_out} psi out",
            between="\n",
        ),
    )


def entry_control(case: Case) -> Iterator[Flowable]:
    yield table("Entry control", VISITS, (_visit(case, each) for each in case.board[Door].visits.values()))
