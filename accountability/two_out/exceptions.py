"""Exceptions to two-out: one tap at the time, and written up afterwards."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from accountability.crews.reports import EXCEPTIONS, Entered
from accountability.crews.state import Crews, Exemption, change_crew, inside_and_bound_by
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign

subject = Subject()

QUESTIONS = {"reason": "Reason", "risk": "Risk against benefit", "outcome": "Outcome"}


@dataclass(frozen=True)
class Waiver:
    exception: Exemption
    units: tuple[str, ...]
    at: datetime
    by: str
    reason: str | None = None
    risk: str | None = None
    outcome: str | None = None

    @property
    def owed(self) -> list[str]:
        return [name for name in QUESTIONS if not getattr(self, name)]


@dataclass(frozen=True)
class Waivers:
    # By the id of the entry that made each.
    made: Mapping[str, Waiver] = field(default_factory=dict)

    @property
    def unwritten(self) -> int:
        return sum(bool(waiver.owed) for waiver in self.made.values())


@dataclass(frozen=True, kw_only=True)
class ExceptionMade(Entry, kind="exception"):
    """Command allows an exception for a crew that is inside; with no unit, for each that has none."""

    exception: Exemption
    unit: CallSign | None = None

    def describe(self, profile: Profile) -> str:
        return f"Exception to two-out: {EXCEPTIONS[self.exception]}"


@dataclass(frozen=True, kw_only=True)
class ExceptionExplained(Entry, kind="exception_report"):
    """Writes up the exception that an `entry` or `exception` made. What it leaves out is kept."""

    made_by: EntryId
    reason: Text | None = None
    risk: Text | None = None
    outcome: Text | None = None

    def describe(self, profile: Profile) -> str:
        given = (f"{QUESTIONS[name].lower()}: {text}" for name, text in _answers(self).items())
        return phrase("Exception written up", *given, between="; ")


def _answers(entry: ExceptionExplained) -> dict[str, str]:
    return {name: text for name, text in entry.values().items() if name in QUESTIONS}


def _put(board: Board, key: str, waiver: Waiver) -> Board:
    return board.write(Waivers({**board[Waivers].made, key: waiver}))


@subject.on(Entered)
def note_on_entry(board: Board, entry: Entered) -> Board:
    """Runs before the entry report is counted, so a crew that repeats its exception is listed once."""
    if not entry.exception or entry.exception == board[Crews].of(entry.unit).exception:
        return board
    return _put(board, entry.id, Waiver(entry.exception, (entry.unit,), entry.at, entry.stamp.by))


@subject.on(ExceptionMade)
def allow(board: Board, entry: ExceptionMade) -> Board:
    crews = [board[Crews].of(entry.unit)] if entry.unit else inside_and_bound_by(board, "two_out")
    units = tuple(crew.unit for crew in crews if crew.inside and crew.exception != entry.exception)
    for unit in units:
        board = change_crew(board, unit, exception=entry.exception)
    return _put(board, entry.id, Waiver(entry.exception, units, entry.at, entry.stamp.by)) if units else board


@subject.on(ExceptionExplained)
def write_up(board: Board, entry: ExceptionExplained) -> Board:
    waiver = board[Waivers].made.get(entry.made_by)
    if waiver is None:
        return board
    reason, risk, outcome = (_answers(entry).get(name) or getattr(waiver, name) for name in QUESTIONS)
    return _put(board, entry.made_by, replace(waiver, reason=reason, risk=risk, outcome=outcome))
