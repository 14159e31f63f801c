"""Outside help, such as the power company or the police: asked for, and then arrived."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Literal

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Longest, Tidy
from fireground.profile import Profile, Section, label_of
from fireground.subject import Subject

subject = Subject()


@dataclass(frozen=True)
class Parties(Section, key="notifications"):
    labels: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Notification:
    party: str
    asked_at: datetime | None = None
    arrived_at: datetime | None = None


@dataclass(frozen=True)
class Notifications:
    made: Mapping[str, Notification] = field(default_factory=dict)


def _party(text: str, profile: Profile) -> str:
    """The profile's key where the text is that key or its label. Anyone else is kept as typed."""
    labels = profile[Parties].labels
    return next((key for key, label in labels.items() if text.casefold() in (key, label.casefold())), text)


@dataclass(frozen=True, kw_only=True)
class Notified(Entry, kind="notify"):
    """Someone outside the department was asked for, has arrived, or is no longer needed."""

    party: Annotated[str, Longest(200), Tidy(_party)]
    progress: Literal["asked", "arrived", "cancelled"] = "asked"

    def describe(self, profile: Profile) -> str:
        verb = "asked for" if self.progress == "asked" else self.progress
        return f"{label_of(profile[Parties].labels, self.party)} {verb}"


@subject.on(Notified)
def notify(board: Board, entry: Notified) -> Board:
    made, name = dict(board[Notifications].made), entry.party.casefold()
    known = made.get(name, Notification(entry.party))
    if entry.progress == "cancelled":
        made.pop(name, None)
    elif entry.progress == "arrived":
        made[name] = replace(known, arrived_at=known.arrived_at or entry.at)
    elif known.arrived_at or not known.asked_at:  # Asking twice does not restart the wait.
        made[name] = Notification(known.party, asked_at=entry.at)
    return board.write(Notifications(made))
