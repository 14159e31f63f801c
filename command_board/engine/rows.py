"""An entry in the form that the journal stores, with no database behind it."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Protocol
from uuid import UUID


@dataclass(frozen=True)
class Row:
    """The columns of `journal.models.Entry`, except those that tie it to an incident and its hash chain."""

    id: UUID
    seq: int
    kind: str
    at: datetime
    recorded_at: datetime
    by: str
    role: str
    device: str
    fields: dict[str, Any]
    marks: dict[str, Any]
    fingerprint: str = ""


class StoredRow(Protocol):
    """A `Row`, or the journal's model of one."""

    @property
    def id(self) -> UUID: ...

    @property
    def seq(self) -> int: ...

    @property
    def kind(self) -> str: ...

    @property
    def at(self) -> datetime: ...

    @property
    def recorded_at(self) -> datetime: ...

    @property
    def by(self) -> str: ...

    @property
    def role(self) -> str: ...

    @property
    def device(self) -> str: ...

    @property
    def fields(self) -> dict[str, Any]: ...

    @property
    def marks(self) -> dict[str, Any]: ...


def row_from_wire(sent: Mapping[str, Any]) -> Row:
    """A row as `journal.wire` sends it to a tablet."""
    plain = {name: sent[name] for name in ("seq", "kind", "by", "role", "device", "fields", "marks")}
    at, recorded_at = datetime.fromisoformat(sent["at"]), datetime.fromisoformat(sent["recorded_at"])
    return Row(id=UUID(sent["id"]), at=at, recorded_at=recorded_at, **plain)


def digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
