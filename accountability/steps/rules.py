"""The worksheets' boxes: each has a time and an author. Their wording is the profile's."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from accountability.states.evacuation import Orders
from accountability.states.mayday import Maydays, MemberNumber
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import EntryId, Key, Text
from fireground.profile import Profile, Section, Table, label_of
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign

subject = Subject()

Worksheet = Literal["mayday", "evacuation", "withdrawal", "ric"]
BLANK = re.compile(r"\{(\w+)\}")
BLANKS = (
    "command",
    "dispatch",
    "address",
    "box",
    "mode",
    "par",
    "unit",
    "who",
    "what",
    "where",
    "crews",
    "to",
)
# Boxes that every MAYDAY has, whatever the profile lists.
RESCUE = {
    "deployed": "Rescuers deployed",
    "located": "Located",
    "extricated": "Extricated",
    "plan": "Plan looked at again",
}


def _check_blanks(words: str) -> None:
    for name in BLANK.findall(words):
        if name not in BLANKS:
            raise ValueError(f"{{{name}}} is not one of the blanks, which are {', '.join(BLANKS)}")


@dataclass(frozen=True)
class Step(Table):
    key: str
    label: str
    # Words for the radio, with blanks such as {command}.
    say: str = ""
    # A question to ask when the step is ticked, such as who was given the job.
    asks: str = ""
    # How long the step must go on, such as an air horn signal.
    seconds: int = 0

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[a-z0-9_]{1,60}", self.key):
            raise ValueError("a key holds only small letters, digits and underscores")
        self.require_between(0, 3600, "seconds")
        _check_blanks(self.say)


@dataclass(frozen=True)
class Checklists(Section, key="life_safety"):
    # What dispatch is called on the radio.
    dispatch: str = "Dispatch"
    par_call: str = "All units, {command}: count your people and stand by for a PAR."
    par_result: str = "{dispatch}, {command}: PAR finished, {par}."
    mayday_over: str = "All units, {command}: the MAYDAY is over. Normal radio traffic. Our mode is {mode}."
    positions: tuple[str, ...] = ("Officer", "Driver", "Nozzle", "Backup", "Irons", "Hook")
    mayday_announcements: tuple[Step, ...] = ()
    mayday_command: tuple[Step, ...] = ()
    evacuation: tuple[Step, ...] = ()
    withdrawal: tuple[Step, ...] = ()
    ric: tuple[Step, ...] = ()

    def __post_init__(self) -> None:
        for words in (self.par_call, self.par_result, self.mayday_over):
            _check_blanks(words)

    def steps(self, worksheet: Worksheet) -> tuple[Step, ...]:
        mayday = (*self.mayday_announcements, *self.mayday_command)
        return {"evacuation": self.evacuation, "withdrawal": self.withdrawal, "ric": self.ric}.get(
            worksheet, mayday
        )


@dataclass(frozen=True)
class Tick:
    at: datetime
    by: str
    detail: str | None = None
    # The board ticked it because of an entry by `by`, and unticks it if the step stops being true.
    known: bool = False


# Whose worksheet (a MAYDAY's id, an order's id or a crew), the step, and the member that it is about.
Box = tuple[str, str, int]


@dataclass(frozen=True)
class Ticks:
    boxes: Mapping[Box, Tick] = field(default_factory=dict)

    def of(self, whose: str, step: str, member: int = 1) -> Tick | None:
        return self.boxes.get((whose, step, member))


@dataclass(frozen=True, kw_only=True)
class StepDone(Entry, kind="safety_step"):
    """Ticks a box: of that MAYDAY, of the latest evacuation or withdrawal, or of that unit as the RIC."""

    worksheet: Worksheet
    step: Key
    mayday: EntryId | None = None
    member: MemberNumber | None = None
    unit: CallSign | None = None
    detail: Text | None = None

    def __post_init__(self) -> None:
        if self.worksheet == "mayday" and not self.mayday:
            raise ValueError("Say which MAYDAY the step belongs to.")
        if self.worksheet == "ric" and not self.unit:
            raise ValueError("Say which unit the step belongs to.")

    def describe(self, profile: Profile) -> str:
        labels = RESCUE | {step.key: step.label for step in profile[Checklists].steps(self.worksheet)}
        heading = {"mayday": "MAYDAY", "ric": "standing by"}.get(self.worksheet, self.worksheet.capitalize())
        member = self.member and self.member > 1 and f"member {self.member}"
        return f"{heading}: {phrase(label_of(labels, self.step), member, self.detail, between=', ')}"


def tick(board: Board, box: Box, mark: Tick) -> Board:
    """Ticks a box. If it is already ticked, it keeps its first time and author but may gain a detail."""
    boxes = board[Ticks].boxes
    first = boxes.get(box, mark)
    return board.write(
        Ticks({**boxes, box: replace(first, detail=mark.detail or first.detail, known=mark.known)})
    )


def untick(board: Board, *gone: Box) -> Board:
    return board.write(Ticks({box: mark for box, mark in board[Ticks].boxes.items() if box not in gone}))


def carry_over(board: Board, whose: str, to: str, numbers: Mapping[int, int]) -> Board:
    """Copies one MAYDAY's ticks to another. `numbers` maps each member's old number to the new one."""
    for (owner, step, member), mark in board[Ticks].boxes.items():
        if owner == whose:
            board = tick(
                board, (to, step, numbers.get(member, 1) if step in ("located", "extricated") else 1), mark
            )
    return board


def _whose(board: Board, entry: StepDone) -> str | None:
    if entry.worksheet == "ric":
        return entry.unit
    if entry.worksheet == "mayday":
        mayday = board[Maydays].find(entry.mayday)
        return mayday.id if mayday else entry.mayday
    return next((order.id for order in reversed(board[Orders].given) if order.kind == entry.worksheet), None)


@subject.on(StepDone)
def take_step(board: Board, entry: StepDone) -> Board:
    whose = _whose(board, entry)
    mark = Tick(entry.at, entry.stamp.by, entry.detail)
    return tick(board, (whose, entry.step, entry.member or 1), mark) if whose else board
