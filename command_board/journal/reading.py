"""Reads a whole journal for the rules. Making a model of each row would take most of a restart."""

import json
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import TextField
from django.db.models.functions import Cast

from command_board.engine.rows import StoredRow
from command_board.journal.models import PAGE, Incident


class _Row(NamedTuple):
    id: UUID
    seq: int
    kind: str
    by: str
    role: str
    device: str
    at: datetime
    recorded_at: datetime
    fields: dict[str, Any]
    marks: dict[str, Any]


_AS_THEY_ARE = _Row._fields[:6]
_AS_TEXT = [Cast(name, TextField()) for name in _Row._fields[6:]]


def _times(texts: Iterable[str]) -> Iterator[datetime]:
    for text in texts:
        # PostgreSQL gives an offset. SQLite gives none, and holds UTC.
        moment = datetime.fromisoformat(text if text[-3] in "+-" else f"{text}Z")
        yield moment.astimezone(UTC)


def _objects(texts: Iterable[str]) -> Any:
    return json.loads(f"[{','.join(texts)}]")


def stored_rows(incident: Incident) -> Iterator[StoredRow]:
    """`Incident.stored`, with only the columns that the rules read."""
    for after in range(0, incident.seq, PAGE):
        page = incident.entries.filter(seq__gt=after, seq__lte=min(after + PAGE, incident.seq))
        if rows := list(page.values_list(*_AS_THEY_ARE, *_AS_TEXT)):
            *plain, at, recorded_at, fields, marks = zip(*rows, strict=True)
            yield from map(_Row, *plain, _times(at), _times(recorded_at), _objects(fields), _objects(marks))
