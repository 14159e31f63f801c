"""The reads that every push and restart wait for.

Building a query costs several times as much as running it, so those of a push are written in SQL.
"""

import json
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from typing import Any, NamedTuple
from uuid import UUID

from django.db import connection
from django.db.models import TextField
from django.db.models.functions import Cast

from command_board.engine.rows import StoredRow
from command_board.journal.models import PAGE, Entry, Incident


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
    """`Incident.stored`, without making a model of each row, which would take most of a restart."""
    for after in range(0, incident.seq, PAGE):
        page = incident.entries.filter(seq__gt=after, seq__lte=min(after + PAGE, incident.seq))
        if rows := list(page.values_list(*_AS_THEY_ARE, *_AS_TEXT)):
            *plain, at, recorded_at, fields, marks = zip(*rows, strict=True)
            yield from map(_Row, *plain, _times(at), _times(recorded_at), _objects(fields), _objects(marks))


def incident_by_id(key: UUID, *, lock: bool) -> Incident | None:
    query = "SELECT * FROM journal_incident WHERE id = %s"
    locking = " FOR UPDATE" if lock and connection.features.has_select_for_update else ""
    return next(iter(Incident.objects.raw(query + locking, [key.hex])), None)


def entries_between(incident: Incident, after: int, until: int) -> list[Entry]:
    query = "SELECT * FROM journal_entry WHERE incident_id = %s AND seq > %s AND seq <= %s ORDER BY seq"
    return list(Entry.objects.raw(query, [incident.pk.hex, after, until]))


def open_heads(most: int) -> list[tuple[UUID, str]]:
    """The id and last hash of each of `Incident.objects.open()`, in its order."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT id, head FROM journal_incident WHERE closed_at IS NULL AND joined_to IS NULL"
            " ORDER BY dispatched_at DESC, started_at DESC LIMIT %s",
            [most],
        )
        return [(key if isinstance(key, UUID) else UUID(key), head) for key, head in cursor.fetchall()]
