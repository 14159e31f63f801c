"""Reminders of how long the incident has run. They are never alerts."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from fireground.board import Board
from fireground.details import Calls, Details
from fireground.entry import Entry
from fireground.profile import Profile
from fireground.subject import Subject

subject = Subject()

# A reminder leaves the board by itself, so that it never costs a tap.
SHOWN_FOR = timedelta(minutes=2)


@dataclass(frozen=True)
class Reminders:
    stopped_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class RemindersSwitched(Entry, kind="reminders"):
    """Command stops the duration reminders, or starts them again. The first is given regardless."""

    stopped: bool = True

    def describe(self, profile: Profile) -> str:
        return f"Duration reminders {'stopped' if self.stopped else 'started again'}"


@subject.on(RemindersSwitched)
def switch(board: Board, entry: RemindersSwitched) -> Board:
    return board.write(Reminders((board[Reminders].stopped_at or entry.at) if entry.stopped else None))


def first_reminder_at(board: Board) -> datetime:
    return board[Details].dispatched_at + timedelta(minutes=board.profile[Calls].reminder_minutes)


def reminders_end_at(board: Board) -> datetime | None:
    """When reminders stop being shown. The first is shown even if they were stopped before it."""
    stopped_at, first = board[Reminders].stopped_at, first_reminder_at(board)
    return first + SHOWN_FOR if stopped_at and stopped_at < first else stopped_at
