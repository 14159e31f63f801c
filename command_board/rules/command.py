"""Who has command, under what name, and in which mode."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from accountability.rules.evacuation import change_mode
from accountability.rules.places import Place, place_label
from accountability.rules.situation import Mode, change_situation
from fireground.board import Board
from fireground.details import Calls, Details, call_type
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.rules.callsigns import CallSign
from resources.rules.units import Units

subject = Subject()

Style = Literal["tactical", "strategic"]
COMPLEX_ABOVE_UNITS = 5
COMPLEX_AFTER = timedelta(hours=1)


@dataclass(frozen=True)
class Command:
    unit: str | None = None
    name: str | None = None
    style: Style | None = None
    post: str | None = None
    since: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class CommandTaken(Entry, kind="command"):
    """A unit established or assumed command. The name is kept unless one is given."""

    unit: CallSign
    name: Text | None = None
    style: Style | None = None
    post: Place | None = None

    def describe(self, profile: Profile) -> str:
        took = phrase("has", self.name, self.style, "command")
        return phrase(took, self.post and f"post at {place_label(self.post)}", between=", ")


@dataclass(frozen=True, kw_only=True)
class ModeDeclared(Entry, kind="mode"):
    """The strategy. It does not permit re-entry after an evacuation: `all_clear` does."""

    mode: Mode

    def describe(self, profile: Profile) -> str:
        return f"Mode: {self.mode}"


@subject.on(CommandTaken)
def take_command(board: Board, entry: CommandTaken) -> Board:
    held = board[Command]
    same = held.unit == entry.unit
    style = entry.style or ("strategic" if board[Units].named[entry.unit].type == "chief" else "tactical")
    post = entry.post or (held.post if same else None)
    board = board.write(
        Command(entry.unit, entry.name or held.name, style, post, held.since if same else entry.at)
    )
    return change_situation(board, commander=entry.unit, strategic=style == "strategic")


@subject.on(ModeDeclared)
def declare_mode(board: Board, entry: ModeDeclared) -> Board:
    return change_mode(board, entry.mode)


def is_complex(board: Board, now: datetime) -> bool:
    return (
        sum(unit.part_of is None for unit in board[Units].committed()) > COMPLEX_ABOVE_UNITS
        or now - board[Details].dispatched_at >= COMPLEX_AFTER
        or call_type(board).nature == "special_operations"
    )


def next_reminder_at(board: Board, now: datetime) -> datetime:
    dispatched_at, interval = (
        board[Details].dispatched_at,
        timedelta(minutes=board.profile[Calls].reminder_minutes),
    )
    return dispatched_at + interval * (max(0, (now - dispatched_at) // interval) + 1)
