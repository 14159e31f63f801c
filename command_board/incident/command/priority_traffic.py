"""Priority traffic to Command, which must be acknowledged, and safety messages from it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from accountability.crews.places import Place, place_label
from command_board.incident.alerts.rules import Acknowledged
from command_board.incident.command.rules import CommandTerms
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase, sentence
from resources.units.call_signs import CallSign

subject = Subject()

CODE = "priority_traffic"


@dataclass(frozen=True, kw_only=True)
class PriorityTraffic(Entry, kind="priority_traffic"):
    """Urgent word for Command. Its alert stays up until it is acknowledged."""

    unit: CallSign | None = None
    text: Text | None = None
    place: Place | None = None

    def said(self, profile: Profile) -> str:
        return phrase(self.text, self.place and place_label(self.place, profile), between=", ")

    def describe(self, profile: Profile) -> str:
        return phrase(profile[CommandTerms].priority.upper(), self.said(profile), between=": ")


@dataclass(frozen=True, kw_only=True)
class SafetyMessage(Entry, kind="safety_message"):
    """Command's warning to everyone on the scene."""

    text: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("Safety message", self.text, between=": ")


@dataclass(frozen=True)
class Traffic:
    heard: tuple[PriorityTraffic, ...] = ()
    acknowledged: Mapping[str, datetime] = field(default_factory=dict)
    safety_messages: tuple[SafetyMessage, ...] = ()

    def waiting(self) -> list[PriorityTraffic]:
        return [call for call in self.heard if call.id not in self.acknowledged]


@subject.on(PriorityTraffic)
def hear(board: Board, entry: PriorityTraffic) -> Board:
    return board.write(replace(board[Traffic], heard=(*board[Traffic].heard, entry)))


@subject.on(SafetyMessage)
def warn(board: Board, entry: SafetyMessage) -> Board:
    return board.write(replace(board[Traffic], safety_messages=(*board[Traffic].safety_messages, entry)))


@subject.on(Acknowledged)
def acknowledge(board: Board, entry: Acknowledged) -> Board:
    """Acknowledging priority traffic ends its alert, because that is all the alert asks for."""
    if entry.code != CODE:
        return board
    traffic = board[Traffic]
    meant = (
        [entry.about] if entry.about else [call.id for call in traffic.waiting() if call.unit == entry.unit]
    )
    return board.write(
        replace(traffic, acknowledged={**dict.fromkeys(meant, entry.at), **traffic.acknowledged})
    )


@subject.alert(
    CODE,
    "warning",
    rank=0,
    finding="Priority traffic",
    question="Was the message heard at once, and what was done about it?",
)
def priority_traffic(board: Board) -> Iterator[Condition]:
    for call in board[Traffic].waiting():
        title = phrase(board.profile[CommandTerms].priority, call.unit and f"from {call.unit}")
        yield Condition(title, sentence(call.said(board.profile)), call.unit, about=call.id, since=call.at)
