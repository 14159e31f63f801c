"""Turns stored rows into what the rules fold. It checks nothing: what was once accepted always opens."""

from collections.abc import Mapping
from datetime import datetime
from functools import lru_cache
from typing import Any

import command_board.rules.ledger  # noqa: F401  Importing the rules declares their kinds.
from command_board.journal import models
from fireground.board import Board
from fireground.details import Details
from fireground.entry import Entry, Stamp, fields_marked
from fireground.roles import Role

LONGEST_SHARED = 40


@lru_cache(maxsize=4096)
def _one_copy(text: str) -> str:
    return text


def decode(row: models.Entry) -> Entry:
    kind = Entry.kinds[row.kind]
    marks = {"source": _one_copy(f"{row.by} {row.device}")} | row.marks
    stamp = Stamp(
        id=str(row.pk),
        seq=row.seq,
        at=row.at,
        recorded_at=row.recorded_at,
        by=_one_copy(row.by),
        role=Role(row.role),
        **marks,
    )
    return kind(stamp=stamp, **_values(row.fields, times=fields_marked(kind, datetime)))


def opening_board(incident: models.Incident) -> Board:
    details = Details(**_values(incident.opening, times=("dispatched_at",)))
    return Board(incident.profile_copy.profile).write(details)


def _compact(value: Any) -> Any:
    """A fire says the same few call signs and places thousands of times, and one copy of each will do."""
    if type(value) is str and len(value) <= LONGEST_SHARED:
        return _one_copy(value)
    return tuple(value) if isinstance(value, list) else value


def _values(stored: Mapping[str, Any], times: tuple[str, ...]) -> dict[str, Any]:
    values = {name: _compact(value) for name, value in stored.items()}
    # PostgreSQL reorders a JSON object's keys; sorting gives one order on every database.
    values |= {name: dict(sorted(value.items())) for name, value in stored.items() if isinstance(value, dict)}
    return values | {name: datetime.fromisoformat(stored[name]) for name in times if name in stored}
