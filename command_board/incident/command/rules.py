"""Who has command, under what name, and in which mode."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from string import capwords
from typing import Literal, get_args

from accountability.crews.places import Place, place_label
from accountability.crews.situation import Mode, Situation, change_situation
from accountability.evacuation.orders import note_mode
from accountability.evacuation.rules import change_mode
from command_board.incident.building.rules import Building
from fireground.alerts import Condition
from fireground.board import Board, derived_all
from fireground.details import Calls, Details, call_type
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile, Section, label_of
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign, CrewName
from resources.units.rules import Units

subject = Subject()


def _capitalized(name: str | None) -> str | None:
    """Adds capitals to a name that was typed all in lower case."""
    return capwords(name) if name and name.islower() else name


Style = Literal["tactical", "strategic"]
COMPLEX_ABOVE_UNITS = 5
COMPLEX_AFTER = timedelta(hours=1)


@dataclass(frozen=True)
class CommandTerms(Section, key="command"):
    # What follows the incident's name: "Bethel Rd Command".
    title: str = "Command"
    # How a report to dispatch opens. NAME stands for the name of command.
    calling: str = "NAME to Dispatch"
    # The department's terms for the first report on a building, and for an urgent message from a crew.
    size_up: str = "Size-up"
    priority: str = "Priority traffic"
    # The modes that are offered, in order, each in the department's word.
    modes: Mapping[Mode, str] = field(default_factory=lambda: {m: m.capitalize() for m in get_args(Mode)})
    # The types of unit that bring a command officer.
    officers: tuple[str, ...] = ("chief",)
    # The call types that do not need a command officer just because they have lasted an hour.
    routine_calls: tuple[str, ...] = ()

    def mode(self, mode: Mode) -> str:
        return self.modes.get(mode) or label_of({}, mode)

    def titled(self, name: str | None) -> str:
        name, words = _capitalized(name), (name or "").casefold().split()
        return name if name and words[-1] in ("command", self.title.casefold()) else phrase(name, self.title)


@dataclass(frozen=True)
class Command:
    unit: str | None = None
    name: str | None = None
    style: Style | None = None
    post: str | None = None
    since: datetime | None = None
    unified_with: str | None = None
    away_since: datetime | None = None
    passed: "CommandPassed | None" = None
    # Each establishment or transfer, in order.
    held_by: tuple["CommandTaken", ...] = ()


@dataclass(frozen=True, kw_only=True)
class CommandTaken(Entry, kind="command"):
    """A unit established or assumed command. The name is kept unless one is given."""

    unit: CallSign
    name: Text | None = None
    style: Style | None = None
    post: Place | None = None
    # The briefing on strategy, crews inside, hazards and requests was confirmed.
    briefed: bool | None = None

    def describe(self, profile: Profile) -> str:
        took = phrase("has", _capitalized(self.name), self.style, "command")
        post = self.post and f"post at {place_label(self.post, profile)}"
        return phrase(took, post, self.briefed and "briefing confirmed", between=", ")


@dataclass(frozen=True, kw_only=True)
class CommandPassed(Entry, kind="command_passed"):
    """Command was offered to another unit. Whoever has it keeps it until a `command` entry."""

    unit: CallSign | None = None
    to: CrewName | None = None

    def describe(self, profile: Profile) -> str:
        return f"passes command to {self.to or 'the next officer to arrive'}"


@dataclass(frozen=True, kw_only=True)
class CommandPostChanged(Entry, kind="command_post"):
    """The name, the post, unified command, or leaving the post and coming back. The rest is kept."""

    name: Text | None = None
    post: Place | None = None
    away: bool | None = None
    unified_with: Text | None = None
    # False ends a unified command.
    unified: bool | None = None

    def describe(self, profile: Profile) -> str:
        changes = phrase(
            self.name and f"named {self.name}",
            self.post and f"post at {place_label(self.post, profile)}",
            {True: "away from the post", False: "back at the post", None: ""}[self.away],
            "no longer unified"
            if self.unified is False
            else self.partners and f"unified with {self.partners}",
            between=", ",
        )
        return f"Command: {changes or 'no change'}"

    @property
    def partners(self) -> str | None:
        return self.unified_with or ("other agencies" if self.unified else None)


@dataclass(frozen=True, kw_only=True)
class ModeDeclared(Entry, kind="mode"):
    """The strategy. It does not permit re-entry after an evacuation: `all_clear` does."""

    mode: Mode

    def describe(self, profile: Profile) -> str:
        return f"Mode: {profile[CommandTerms].mode(self.mode).lower()}"


@subject.on(CommandTaken)
def take_command(board: Board, entry: CommandTaken) -> Board:
    held = board[Command]
    same = held.unit == entry.unit
    style = entry.style or ("strategic" if board[Units].named[entry.unit].type == "chief" else "tactical")
    post = entry.post or (held.post if same or held.unit is None else None)
    if not same:
        held = replace(held, since=entry.at, away_since=None, held_by=(*held.held_by, entry))
    held = replace(held, unit=entry.unit, name=entry.name or held.name, style=style, post=post, passed=None)
    return change_situation(board.write(held), commander=entry.unit, strategic=style == "strategic")


@subject.on(CommandPassed)
def pass_command(board: Board, entry: CommandPassed) -> Board:
    return board.write(replace(board[Command], passed=entry))


@subject.on(CommandPostChanged)
def change_post(board: Board, entry: CommandPostChanged) -> Board:
    held = board[Command]
    if entry.away is not None:
        held = replace(held, away_since=(held.away_since or entry.at) if entry.away else None)
    partners = None if entry.unified is False else entry.partners or held.unified_with
    return board.write(
        replace(held, name=entry.name or held.name, post=entry.post or held.post, unified_with=partners)
    )


@subject.on(CommandTaken, CommandPostChanged)
def note_name(board: Board, entry: CommandTaken | CommandPostChanged) -> Board:
    """Keeps Command's radio name in `Situation`, for the prompts that accountability fills in."""
    if not entry.name:
        return board
    return change_situation(board, command_name=board.profile[CommandTerms].titled(entry.name))


@subject.on(ModeDeclared)
def declare_mode(board: Board, entry: ModeDeclared) -> Board:
    return change_mode(note_mode(board, entry), entry.mode)


def _complex_from_the_start(board: Board) -> str | None:
    """Why the incident is complex, whatever the time."""
    if call_type(board).nature == "special_operations":
        return "This is a special operation."
    if sum(unit.part_of is None for unit in board[Units].committed()) > COMPLEX_ABOVE_UNITS:
        return f"More than {COMPLEX_ABOVE_UNITS} units are committed."
    return None


def is_complex(board: Board, now: datetime) -> bool:
    return bool(_complex_from_the_start(board)) or now - board[Details].dispatched_at >= COMPLEX_AFTER


def _is_routine(board: Board) -> bool:
    routine = board[Details].call_type in board.profile[CommandTerms].routine_calls
    return (routine or board[Building].conditions == "nothing") and not board[Situation].working


@subject.alert(
    "no_command_officer",
    "warning",
    rank=85,
    finding="No command officer",
    question="Was a chief called, or there and not logged?",
)
@derived_all
def no_command_officer(board: Board) -> Iterator[Condition]:
    units, title = board[Units].committed(), "No command officer"
    if not units or any(unit.type in board.profile[CommandTerms].officers for unit in units):
        return
    if why := _complex_from_the_start(board):
        yield Condition(title, f"{why} No chief is on scene or on the way.")
    elif not _is_routine(board):
        detail = "The incident has lasted an hour. No chief is on scene or on the way."
        yield Condition(title, detail, due=board[Details].dispatched_at + COMPLEX_AFTER)


def next_reminder_at(board: Board, now: datetime) -> datetime:
    dispatched_at, interval = (
        board[Details].dispatched_at,
        timedelta(minutes=board.profile[Calls].reminder_minutes),
    )
    return dispatched_at + interval * (max(0, (now - dispatched_at) // interval) + 1)
