"""The personnel accountability report: a roll call. A crew that does not answer is never assumed safe."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from accountability.crews.doubts import confirmed, note_answer, saw_the_count
from accountability.crews.members import not_counted
from accountability.crews.owed import settled
from accountability.crews.places import Areas
from accountability.crews.repeating_alerts import Repeatable
from accountability.crews.reports import ParAnswer
from accountability.crews.situation import Limits, Situation
from accountability.crews.sought import named_by_mayday
from accountability.crews.state import Crew, Crews, change_crew, inside_and_bound_by, put_crew
from accountability.states.par import Pars, Result, Roll, Row, put_roll, put_row
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import listing
from resources.units.rules import Unit, Units

subject = Subject()

WATER_TASKS = ("pump", "water_supply")


@dataclass(frozen=True, kw_only=True)
class ParStarted(Entry, kind="par_start"):
    """A roll call began."""

    def describe(self, profile: Profile) -> str:
        return "PAR started"


@dataclass(frozen=True, kw_only=True)
class ParEnded(Entry, kind="par_end"):
    """The roll call ended. A crew that has not answered is silent."""

    def describe(self, profile: Profile) -> str:
        return "PAR ended"


def belongs_on_roll(board: Board, unit: Unit) -> bool:
    crew = board[Crews].of(unit.name)
    if crew.inside or crew.owed or unit.name in named_by_mayday(board):
        return True
    if unit.status not in ("on_scene", "rehab") or crew.attached_to:
        return False
    stays_outside = (
        unit.name == board[Situation].commander or unit.type == "tanker" or crew.task in WATER_TASKS
    )
    return crew.has_entered or not stays_outside


def judge(crew: Crew, staffing: int | None, count: int) -> Result:
    if crew.expected is None:
        return "ok" if count else "short"
    if count < crew.expected:
        return "short"
    # Outside, the driver may be counted with the crew.
    return "ok" if count <= (crew.expected if crew.inside else max(crew.expected, staffing or 0)) else "over"


@subject.on(ParStarted)
def start(board: Board, entry: ParStarted) -> Board:
    pars = board[Pars]
    if pars.open and pars.open.reasons == pars.reasons:
        return board
    return board.write(
        replace(pars, rolls=(*pars.rolls, Roll(entry.at, pars.reasons, started_by=entry.stamp.by)))
    )


@subject.after
def keep_roll_current(board: Board, _entry: Entry) -> Board:
    roll = board[Pars].open
    if roll is None:
        return board
    rows, crews = {}, board[Crews]
    for name, unit in board[Units].named.items():
        crew, row = crews.of(name), roll.rows.get(name)
        if (row and not unit.gone and not crew.attached_to) or belongs_on_roll(board, unit):
            waiting = row is None or (row.result == "waiting" and row.expected != crew.expected)
            rows[name] = Row(name, crew.expected) if waiting else roll.rows[name]
    return board if rows == roll.rows else put_roll(board, replace(roll, rows=rows))


@subject.on(ParAnswer)
def answer(board: Board, entry: ParAnswer) -> Board:
    # This answer may be the first entry about the unit, so put the unit on the roll first.
    board = keep_roll_current(board, entry)
    crew = board[Crews].of(entry.unit)
    # After a collapse or a MAYDAY, a lower count may be a missing member rather than a better figure.
    informed = saw_the_count(board, entry, entry.unit)
    board = note_answer(board, entry)
    in_doubt = board[Pars].reasons or entry.missing or crew.owed or not informed
    if crew.assumed and entry.count and not in_doubt and not board[Areas].differ(entry.place, crew.place):
        crew = replace(crew, inside=entry.count, expected=entry.count)
    if entry.missing and (beyond := entry.count + 1 - (crew.expected or 0)) > 0:
        # Raise `expected`, so that a repeat of this count without the missing name is still short.
        crew = replace(crew, expected=entry.count + 1, uncounted=crew.uncounted + beyond)
    aboard = (board[Units].named[entry.unit].staffing or 0) + not_counted(board, entry.unit)
    result = judge(crew, aboard, entry.count)
    if informed:
        crew = _settled_by(crew, entry, result)
    crew = replace(
        crew,
        mismatch=crew.mismatch if result == "ok" else _mismatch(entry.count, crew.expected),
        unaccounted=crew.unaccounted and ("short" if result == "short" else None),
    )
    board = put_crew(board, _owing(crew, entry) if result == "short" else settled(crew))
    roll = board[Pars].latest
    if roll is None:
        return board
    # Once a roll has ended, a crew also answers for any unit that has since joined it.
    for name, row in roll.rows.items():
        theirs = name == entry.unit or (roll.ended_at and board[Crews].leader_of(name) == entry.unit)
        if theirs and (roll.ended_at is None or row.result != "ok"):
            board = put_row(board, Row(name, crew.expected, entry.count, result, entry.at, entry.supervisor))
    return board


def _settled_by(crew: Crew, entry: ParAnswer, result: Result) -> Crew:
    if result != "ok":
        return confirmed(crew)
    crew = replace(crew, assumed=False, mismatch=None)
    # A full answer from a crew that is only partly inside does not confirm how many are inside.
    return crew if crew.may_be_more and 0 < crew.inside < entry.count else confirmed(crew)


def _owing(crew: Crew, entry: ParAnswer) -> Crew:
    return replace(
        crew,
        owed=(crew.expected or 1) - entry.count,
        owed_by=(entry.stamp,),
        lacks=entry.missing or crew.lacks,
        # The place in the answer is where the rest of the crew is now.
        lacks_at=entry.last_seen or crew.last_known,
    )


def _mismatch(count: int, expected: int | None) -> str:
    return f"It answered with {count}" + (f"; {expected} expected." if expected is not None else ".")


@subject.on(ParEnded)
def end(board: Board, entry: ParEnded) -> Board:
    pars = board[Pars]
    roll = pars.open
    if roll is None:
        return board
    board = board.write(replace(pars, reasons=pars.reasons[len(roll.reasons) :]))
    for row in roll.rows.values():
        if not row.accounted and row.unit not in named_by_mayday(board):
            board = change_crew(board, row.unit, unaccounted=row.failing)
    return put_roll(board, replace(roll, ended_at=entry.at))


@subject.alert(
    "par_required",
    "warning",
    rank=10,
    finding="PAR called for",
    question="Was the roll called as soon as it could have been?",
)
def par_required(board: Board) -> Iterator[Condition]:
    if reasons := board[Pars].reasons:
        causes = frozenset(range(len(reasons)))
        yield Repeatable("PAR required", f"After {listing(dict.fromkeys(reasons))}.", causes=causes)


def next_due(board: Board) -> datetime | None:
    pars, occupied_since = board[Pars], board[Crews].occupied_since
    if pars.open or board[Situation].under_control or occupied_since is None:
        return None
    if not any(inside_and_bound_by(board, "par_due")):
        return None
    interval = timedelta(minutes=board.profile[Limits].par_interval_minutes)
    return max(occupied_since, pars.last_ended_at or occupied_since) + interval


@subject.alert(
    "par_due",
    "warning",
    rank=42,
    finding="PAR interval passed",
    question="Was a PAR held and not logged, or did something put it off?",
)
def par_due(board: Board) -> Iterator[Condition]:
    if due := next_due(board):
        minutes = board.profile[Limits].par_interval_minutes
        yield Condition("PAR due", f"{minutes} min with people inside and no roll call.", due=due)


@subject.alert(
    "par_overdue", "warning", rank=12, finding="PAR slow to finish", question="What kept the roll call open?"
)
def par_overdue(board: Board) -> Iterator[Condition]:
    if roll := board[Pars].open:
        minutes = board.profile[Limits].par_overdue_minutes
        waiting = listing(row.unit for row in roll.rows.values() if row.result == "waiting")
        detail = f"Waiting for {waiting}." if waiting else "Every crew has answered. End it."
        yield Condition(f"PAR open {minutes} min", detail, due=roll.started_at + timedelta(minutes=minutes))
