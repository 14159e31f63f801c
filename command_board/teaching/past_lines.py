"""The radio lines of recent incidents, and how a profile's phrases would read them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta, tzinfo

from command_board.engine.ledger import Ledger
from command_board.engine.radio_line import reading_of
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.radio.rules import Heard, LocalRadio, Radio
from command_board.radio.words import words_of
from fireground.board import Board
from fireground.profile import Profile
from resources.units.rules import Note

MOST_INCIDENTS = 30
# The reason that the radio line gives when it strikes a note and records an entry instead.
_REPLACED = "read as a radio line"


@dataclass(frozen=True)
class PastLine:
    incident: Incident
    ledger: Ledger
    entry: Note | Heard

    @property
    def trouble(self) -> str | None:
        """What went wrong with it, if anything did."""
        struck = self.ledger.revised.struck
        reasons = {strike.reason for strike in struck.get(self.entry.stamp.id, ())}
        if isinstance(self.entry, Heard):
            return "Undone" if reasons or self.entry.entry in struck else None
        return "Unread, then recorded" if _REPLACED in reasons else "Undone" if reasons else "Unread"

    def holds(self, phrase: str) -> bool:
        return _plain(phrase) in _plain(self.entry.text)

    def read_with(self, profile: Profile, zone: tzinfo) -> list[str]:
        """How that profile's phrases would read the line, on the board as it was just before."""
        then = self.ledger.board_at(self.entry.at - timedelta(microseconds=1))
        phrases = {Radio: profile[Radio], LocalRadio: profile[LocalRadio]}
        board = Board(Profile({**then.profile.sections, **phrases}), then.sheets)
        reading = reading_of(self.entry.text, board, self.entry.at.astimezone(zone))
        given = zip(reading["entries"], reading["words"], strict=True)
        return [
            *(words for entry, words in given if entry["kind"] != "note"),
            *(f"Offers: {offer['words']}" for offer in reading["offers"]),
        ]


def _plain(text: str) -> str:
    return f" {' '.join(word.text for word in words_of(text))} "


def past_lines() -> Iterator[PastLine]:
    """Newest first. A note and the entry that took its place are one line."""
    for incident in Incident.objects.filter(joined_to=None)[:MOST_INCIDENTS]:
        ledger = ledger_of(incident)
        entries = [each for each in ledger.received if isinstance(each, Note | Heard)]
        lines = [PastLine(incident, ledger, each) for each in entries if not each.stamp.replaces]
        noted = {line.entry.text for line in lines if isinstance(line.entry, Note)}
        for line in reversed(lines):
            if line.trouble or line.entry.text not in noted:
                yield line
