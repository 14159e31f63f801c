"""A PAR of one division or group.

It is kept apart from the incident's rolls. So it never satisfies a required PAR, postpones the next one or
lets a MAYDAY be cleared. A crew that is short or silent raises the same alarms as at any PAR.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import NamedTuple

from accountability.crews.members import not_counted
from accountability.crews.reports import ParAnswer
from accountability.crews.situation import Limits
from accountability.crews.sought import named_by_mayday
from accountability.crews.state import Crews, change_crew
from accountability.par.rules import belongs_on_roll, judge
from accountability.states.par import Pars, Roll, Row
from command_board.incident.command.organization import divisions
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import listing, phrase
from resources.units.rules import Units

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class DivisionParStarted(Entry, kind="division_par_start"):
    """A roll call of one division or group began."""

    division: Text

    def describe(self, profile: Profile) -> str:
        return f"PAR started for {self.division} only"


@dataclass(frozen=True, kw_only=True)
class DivisionParEnded(Entry, kind="division_par_end"):
    """The roll call of one division or group ended. A crew of it that has not answered is silent."""

    division: Text

    def describe(self, profile: Profile) -> str:
        return f"PAR ended for {self.division}"


class Held(NamedTuple):
    division: str
    roll: Roll


@dataclass(frozen=True)
class DivisionPars:
    # Oldest first.
    held: tuple[Held, ...] = ()

    @property
    def open(self) -> list[Held]:
        return [each for each in self.held if each.roll.ended_at is None]

    @property
    def latest(self) -> Mapping[str, Held]:
        """Each division's latest roll, by its name in lower case."""
        return {each.division.casefold(): each for each in self.held}


def _put(board: Board, old: Held, roll: Roll) -> Board:
    held = (Held(old.division, roll) if each is old else each for each in board[DivisionPars].held)
    return board if roll == old.roll else board.write(DivisionPars(tuple(held)))


@subject.on(DivisionParStarted)
def _start(board: Board, entry: DivisionParStarted) -> Board:
    pars, name = board[DivisionPars], entry.division.casefold()
    division, last = divisions(board).get(name), pars.latest.get(name)
    if division is None or last in pars.open:
        return board
    roll = Roll(entry.at, board[Pars].reasons, started_by=entry.stamp.by)
    return board.write(DivisionPars((*pars.held, Held(division.name, roll))))


@subject.on(ParAnswer)
def _answer(board: Board, entry: ParAnswer) -> Board:
    board = _keep_rolls_current(board, entry)
    for held in board[DivisionPars].latest.values():
        row, crew = held.roll.rows.get(entry.unit), board[Crews].of(entry.unit)
        if row and (held.roll.ended_at is None or row.result != "ok"):
            aboard = (board[Units].named[entry.unit].staffing or 0) + not_counted(board, entry.unit)
            result = "short" if crew.owed else judge(crew, aboard, entry.count)
            row = Row(entry.unit, crew.expected, entry.count, result, entry.at, entry.supervisor)
            board = _put(board, held, replace(held.roll, rows={**held.roll.rows, entry.unit: row}))
    return board


@subject.on(DivisionParEnded)
def _end(board: Board, entry: DivisionParEnded) -> Board:
    held = board[DivisionPars].latest.get(entry.division.casefold())
    if held is None or held.roll.ended_at:
        return board
    for row in held.roll.rows.values():
        if not row.accounted and row.unit not in named_by_mayday(board):
            board = change_crew(board, row.unit, unaccounted=row.failing)
    return _put(board, held, replace(held.roll, ended_at=entry.at))


def _rows_now(board: Board, held: Held) -> Iterator[Row]:
    """The roll's rows, brought up to date.

    A crew stays on the roll even if it moves away. If it joins another crew, that crew is asked instead.
    """
    crews, division = board[Crews], divisions(board).get(held.division.casefold())
    asked = {crews.leader_of(name) for name in (*held.roll.rows, *(division.crews if division else ()))}
    # An answer given before a MAYDAY or a collapse is out of date.
    answers = {} if len(board[Pars].reasons) > len(held.roll.reasons) else held.roll.rows
    for name, unit in board[Units].named.items():
        if name in asked and (belongs_on_roll(board, unit) or (name in held.roll.rows and not unit.gone)):
            row, expected = answers.get(name), crews.of(name).expected
            stands = row and row.result != "waiting" and (expected or 0) <= (row.expected or 0)
            yield row if row and stands else Row(name, expected)


@subject.after
def _keep_rolls_current(board: Board, _entry: Entry) -> Board:
    pars = board[DivisionPars]
    if pars.open and board[Pars].open:
        # A PAR of the whole incident asks all these crews, so it replaces the open division rolls.
        return board.write(DivisionPars(tuple(each for each in pars.held if each.roll.ended_at)))
    for held in pars.open:
        rows = {row.unit: row for row in _rows_now(board, held)}
        board = _put(board, held, replace(held.roll, rows=rows, reasons=board[Pars].reasons))
    return board


@subject.alert(
    "division_par_overdue",
    "warning",
    rank=13,
    finding="A division's PAR slow to finish",
    question="What kept the division's roll call open?",
)
def _overdue(board: Board) -> Iterator[Condition]:
    for division, roll in board[DivisionPars].open[:1]:
        minutes = board.profile[Limits].par_overdue_minutes
        waiting = listing(row.unit for row in roll.rows.values() if row.result == "waiting")
        detail = f"Waiting for {waiting}." if waiting else "Every crew has answered. End it."
        due = roll.started_at + timedelta(minutes=minutes)
        yield Condition(phrase(division, f"PAR open {minutes} min"), detail, due=due)
