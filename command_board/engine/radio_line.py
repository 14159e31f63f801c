"""What a radio line would record, checked as the journal would check it."""

from datetime import datetime, tzinfo
from typing import Any
from uuid import UUID

from pydantic import Field

from command_board.engine.checking import check_entry
from command_board.engine.ledger import Ledger
from command_board.engine.profile_toml import read_profile
from command_board.engine.shapes import Strict, Time, checked
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.radio.line import read_line
from command_board.radio.rules import Radio
from fireground.board import Board
from fireground.entry import Entry, Stamp
from fireground.fields import Text
from fireground.profile import Profile
from fireground.refusals import MalformedError
from fireground.roles import Role
from fireground.words import phrase, sentence

NO_ID = str(UUID(int=0))


class RadioLine(Strict):
    text: checked(Text)  # type: ignore[valid-type]
    heard_at: Time | None = Field(
        None, description="For a line read later: it is read on the board as it was then."
    )


def reading_on(ledger: Ledger, line: RadioLine, now: datetime, zone: tzinfo) -> dict[str, Any]:
    heard_at = min(line.heard_at or now, now)
    board = ledger.board_at(heard_at) if line.heard_at else ledger.board
    return reading_of(line.text, board, heard_at.astimezone(zone))


def reading_of(text: str, board: Board, now: datetime) -> dict[str, Any]:
    reading = read_line(text, board, now, _vocabulary(board.profile))
    when = {"at": reading.at.isoformat()} if reading.at else {}
    entries = _recordable(reading.entries, board.profile, now)
    if len(entries) < len(reading.entries) and all(entry["kind"] != "note" for entry, _ in entries):
        entries += _recordable([{"kind": "note", "text": text}], board.profile, now)
    offers = _recordable(reading.offers, board.profile, now)
    return {
        "entries": [entry | when for entry, _ in entries],
        "words": [words for _, words in entries],
        "offers": [{"entry": entry | when, "words": words} for entry, words in offers],
        "remark": reading.remark,
    }


def _vocabulary(profile: Profile) -> Radio:
    """A profile with no vocabulary of its own, such as an older incident's, uses the generic one."""
    return (profile if profile[Radio].words else read_profile(shipped_profiles()["generic"]))[Radio]


def _recordable(
    entries: list[dict[str, Any]], profile: Profile, now: datetime
) -> list[tuple[dict[str, Any], str]]:
    """The entries that the journal would take, in canonical form and with the log's words."""
    stamp = Stamp(id=NO_ID, seq=0, at=now, recorded_at=now, by="", role=Role.SUPPORT, source="")
    taken = []
    for sent in entries:
        try:
            _, fields = check_entry({"id": NO_ID, **sent}, profile)
            entry = Entry.kinds[sent["kind"]](stamp=stamp, **fields)
        except (MalformedError, ValueError):
            continue
        words = "note" if entry.kind == "note" else entry.describe(profile)
        taken.append(({"kind": entry.kind, **fields}, sentence(phrase(fields.get("unit"), words))))
    return taken
