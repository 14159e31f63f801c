"""A radio's emergency button. It is an alarm until someone explains it, or it becomes a MAYDAY."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from accountability.crews.places import place_label
from accountability.crews.state import Crews
from accountability.mayday.rules import MaydayDeclared
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class ButtonPressed(Entry, kind="emergency_button"):
    """A radio's emergency button was pressed. Nothing is required."""

    unit: CallSign | None = None
    who: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("Emergency button", self.who, between=": ")


@dataclass(frozen=True, kw_only=True)
class ButtonExplained(Entry, kind="emergency_button_explained"):
    """Why that button was pressed, where it is no new MAYDAY."""

    button: EntryId
    reason: Text

    def describe(self, profile: Profile) -> str:
        return f"Emergency button explained: {self.reason}"


@dataclass(frozen=True)
class Buttons:
    unexplained: Mapping[str, ButtonPressed] = field(default_factory=dict)


@subject.on(ButtonPressed)
def press(board: Board, entry: ButtonPressed) -> Board:
    return board.write(Buttons({**board[Buttons].unexplained, entry.id: entry}))


@subject.on(ButtonExplained, MaydayDeclared)
def explain(board: Board, entry: ButtonExplained | MaydayDeclared) -> Board:
    """A MAYDAY explains only the button that it names. Another from the same crew may be another member's."""
    pressed = board[Buttons].unexplained
    if entry.button not in pressed:
        return board
    return board.write(Buttons({key: each for key, each in pressed.items() if key != entry.button}))


@subject.alert(
    "emergency_button",
    "alarm",
    rank=5,
    finding="Emergency button",
    question="Whose radio was it, and how soon were they reached?",
)
def emergency_button(board: Board) -> Iterator[Condition]:
    for key, pressed in board[Buttons].unexplained.items():
        place = board[Crews].of(board[Crews].leader_of(pressed.unit or "")).place
        known = phrase(pressed.unit, pressed.who, place and place_label(place, board.profile), between=" · ")
        yield Condition("Emergency button", known or "Whose radio is it?", pressed.unit, about=key)
