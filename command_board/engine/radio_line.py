"""What a radio line would record, checked as the journal would check it."""

from datetime import datetime, timedelta, tzinfo
from typing import Any
from uuid import UUID

from pydantic import Field

from accountability.mayday.possible import MaydayOffers
from command_board.engine.checking import check_entry
from command_board.engine.ledger import Ledger
from command_board.engine.profile_toml import read_profile
from command_board.engine.shapes import Strict, Time, checked
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.radio.line import read_line
from command_board.radio.older_vocabulary import brought_up_to_date
from command_board.radio.one_key import choices_for
from command_board.radio.phrasebook import phrasebook
from command_board.radio.rules import LocalRadio, Radio
from fireground.board import Board
from fireground.entry import Entry, Stamp
from fireground.fields import Text
from fireground.profile import Profile
from fireground.refusals import MalformedError
from fireground.roles import Role
from fireground.words import phrase, sentence

NO_ID = str(UUID(int=0))
_SAME_MOMENT = timedelta(seconds=1)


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
    said = [entry for entry, _ in (*entries, *offers)]
    held = _held([entry for entry, _ in offers], text, board, reading.at or now)
    return {
        "entries": [entry | when for entry, _ in entries],
        "words": [words for _, words in entries],
        "offers": [{"entry": entry | when, "words": words} for entry, words in offers],
        "held": [{"entry": entry | when, "words": words} for entry, words in held],
        "choices": [each | {"entry": each["entry"] | when} for each in _choices(said, text, board, now)],
        "remark": reading.remark,
    }


def _held(
    offers: list[dict[str, Any]], text: str, board: Board, at: datetime
) -> list[tuple[dict[str, Any], str]]:
    """A `possible_mayday` entry for each offered MAYDAY, which keeps the offer on the board.

    There are none if this same line already has an open offer, as when it is read a second time.
    """
    if any(
        each.text == text and abs(each.at - at) < _SAME_MOMENT for each in board[MaydayOffers].open.values()
    ):
        return []
    maydays = [
        each | {"kind": "possible_mayday", "text": text} for each in offers if each["kind"] == "mayday"
    ]
    return _recordable(maydays, board.profile, at)


def _choices(said: list[dict[str, Any]], text: str, board: Board, now: datetime) -> list[dict[str, Any]]:
    unit = next((each.get("unit") for each in said if each["kind"] == "note"), None)
    if unit is None:
        return []
    book = phrasebook(_vocabulary(board.profile), board.profile[LocalRadio])
    maydays = [each for each in said if each["kind"] in ("mayday", "mayday_update")]
    found = []
    for choice in choices_for(text, unit, board, book, maydays):
        if choice.counts:
            words = phrase(unit, choice.label)
            found.append(
                {"label": choice.label, "entry": choice.entry, "words": words, "counts": choice.counts}
            )
        else:
            for entry, words in _recordable([choice.entry], board.profile, now):
                found.append({"label": choice.label, "entry": entry, "words": words, "counts": ()})
    return found


def _vocabulary(profile: Profile) -> Radio:
    """The profile's radio vocabulary, or the generic one if it has none.

    A vocabulary with no cues is from version 0.1.0, and is completed from the generic one.
    """
    own = profile[Radio]
    if own.words and own.cues:
        return own
    generic = read_profile(shipped_profiles()["generic"])[Radio]
    return brought_up_to_date(own, generic) if own.words else generic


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
