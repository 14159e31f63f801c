"""The radio line's route: what a line would record. It records nothing."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.utils import timezone
from ninja import Router
from pydantic import BaseModel, Field

from command_board.accounts.models import Department
from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS
from command_board.api.wire import request_body, sent_object
from command_board.engine.checking import check, check_entry
from command_board.engine.profile_toml import read_profile
from command_board.engine.shapes import Strict, Time, checked
from command_board.journal.incidents import readable_incident
from command_board.journal.ledgers import ledger_of
from command_board.profiles.catalog import profile_text
from command_board.radio.line import read_line
from command_board.radio.rules import Radio
from fireground.board import Board
from fireground.entry import Entry, Stamp
from fireground.fields import Text
from fireground.profile import Profile
from fireground.refusals import MalformedError
from fireground.roles import Role
from fireground.words import phrase, sentence

router = Router(tags=["radio"])

NO_ID = str(UUID(int=0))


class RadioLine(Strict):
    text: checked(Text)  # type: ignore[valid-type]
    heard_at: Time | None = Field(
        None, description="For a line read later: it is read on the board as it was then."
    )


class Offer(BaseModel):
    entry: dict[str, Any]
    words: str


class RadioReading(BaseModel):
    entries: list[dict[str, Any]] = Field(description="Each can be recorded once it is given an `id`.")
    words: list[str] = Field(description="The log's words for each entry.")
    offers: list[Offer] = Field(description="What it may have meant, for a person to confirm.")
    remark: str | None


@router.post(
    "/incidents/{incident_id}/radio",
    response={200: RadioReading, **REFUSALS},
    openapi_extra=request_body(RadioLine.model_json_schema()),
)
def radio(request: ApiRequest, incident_id: str) -> dict[str, Any]:
    """What a radio line would record. Records nothing."""
    ledger = ledger_of(readable_incident(incident_id, request.auth.user))
    line = check(RadioLine, sent_object(request), None)
    now = min(line.heard_at or timezone.now(), timezone.now())
    board = ledger.board_at(now) if line.heard_at else ledger.board
    return reading_of(line.text, board, now.astimezone(Department.current().zone))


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
    """A profile with no vocabulary of its own, as an older incident's is, takes the common one."""
    return (profile if profile[Radio].words else read_profile(profile_text("generic") or ""))[Radio]


def _recordable(
    entries: list[dict[str, Any]], profile: Profile, now: datetime
) -> list[tuple[dict[str, Any], str]]:
    """Those that the journal would take, in canonical form and with the log's words."""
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
