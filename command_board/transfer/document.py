"""The shape of `journal.json`, and writing one."""

import json
from typing import Annotated, Any, Literal
from uuid import UUID

from django.db.models import Model
from pydantic import Field, StringConstraints

from command_board.engine.admission import MOST_ENTRIES
from command_board.engine.shapes import Strict, Time
from command_board.journal.models import Incident
from fireground.fields import LONGEST_TEXT
from fireground.roles import Role

NAME = "command-board-journal"
# The shape of the file. Each entry also carries the format in which it was stored.
FILE_FORMAT = 1
_LONGEST_COMMENT = 20_000
# The limit on comments, sign-offs and NERIS answers, which are stored under the incident's lock.
_MOST_OF_EACH = 500

Hash = Annotated[str, StringConstraints(pattern=r"^[0-9a-f]{64}$")]
Seq = Annotated[int, Field(ge=1, le=2 * MOST_ENTRIES)]


class Marks(Strict):
    """What was decided when the entry was received. See `Stamp`."""

    source: str = Field("", max_length=250)
    replaces: UUID | None = None
    first_seq: Seq | None = None
    amendment: str = Field("", max_length=LONGEST_TEXT)
    late: bool = False
    reopens: bool = False
    reopened_by_seq: Seq | None = None
    unjudged: bool = False
    seen: int | None = Field(None, ge=0, le=2 * MOST_ENTRIES)
    unseen: list[Annotated[list[Seq], Field(min_length=2, max_length=2)]] = Field(default_factory=list)
    read_late: bool = False
    weighed: bool = False
    known: dict[str, Any] = Field(default_factory=dict)


class WrittenEntry(Strict):
    id: UUID
    seq: Seq
    format: int = Field(ge=1)
    kind: str = Field(max_length=60)
    at: Time
    recorded_at: Time
    by: str = Field(max_length=150)
    role: Role
    device: str = Field(max_length=80)
    fields: dict[str, Any]
    marks: dict[str, Any]
    fingerprint: Hash
    hash: Hash
    original_hash: Hash | Literal[""] = ""


class WrittenIncident(Strict):
    id: UUID
    profile_key: str = Field(max_length=100)
    opening: dict[str, Any]
    started_at: Time
    started_by: str = Field(max_length=150)
    head: Hash


class WrittenComment(Strict):
    finding: str = Field(max_length=100)
    about: str = Field(max_length=_LONGEST_COMMENT)
    text: str = Field(min_length=1, max_length=_LONGEST_COMMENT)
    by: str = Field(max_length=150)
    at: Time
    withdrawn_by: str = Field(max_length=150)
    withdrawn_at: Time | None


class WrittenSignOff(Strict):
    by: str = Field(max_length=150)
    at: Time
    seq: int = Field(ge=0, le=2 * MOST_ENTRIES)
    head: Hash


class WrittenAnswers(Strict):
    answers: dict[str, Any]
    by: str = Field(max_length=150)
    at: Time


class Document(Strict):
    document: str
    format: int
    incident: WrittenIncident
    # The TOML that the incident was worked under.
    profile: str
    entries: list[WrittenEntry]
    # These are outside the hash chain, oldest first. Empty lists are omitted, so that the first release can
    # read the file.
    comments: list[WrittenComment] = Field(default_factory=list, max_length=_MOST_OF_EACH)
    sign_offs: list[WrittenSignOff] = Field(default_factory=list, max_length=_MOST_OF_EACH)
    neris_answers: list[WrittenAnswers] = Field(default_factory=list, max_length=_MOST_OF_EACH)


def _columns(row: Model, shape: type[Strict]) -> dict[str, Any]:
    return {name: getattr(row, name) for name in shape.model_fields}


def _as_text(value: Any) -> str:
    return str(value) if isinstance(value, UUID) else str(value.isoformat())


def write_journal(incident: Incident, *, with_review: bool = True) -> bytes:
    document = {
        "document": NAME,
        "format": FILE_FORMAT,
        "incident": _columns(incident, WrittenIncident),
        "profile": incident.profile_copy.toml,
        "entries": [_columns(row, WrittenEntry) for row in incident.stored()],
    }
    beside = {"neris_answers": [_columns(row, WrittenAnswers) for row in incident.neris_answers.reverse()]}
    if with_review:
        beside["comments"] = [_columns(row, WrittenComment) for row in incident.comments.all()]
        beside["sign_offs"] = [_columns(row, WrittenSignOff) for row in incident.sign_offs.reverse()]
    document |= {name: rows for name, rows in beside.items() if rows}
    return json.dumps(document, default=_as_text, ensure_ascii=False, separators=(",", ":")).encode()
