"""Stored rows as a tablet is sent them. `engine.rows.row_from_wire` reads them."""

from typing import Any

from command_board.journal.models import Incident
from command_board.journal.reading import entries_between

_AS_STORED = ("seq", "kind", "by", "role", "device", "fields", "marks")


def short_hash(whole: str) -> str:
    """Enough to tell a restored journal from the one that a tablet holds."""
    return whole[:12]


def rows_for_wire(incident: Incident, after: int, until: int) -> list[dict[str, Any]]:
    return [
        {"id": str(row.pk), "at": row.at.isoformat(), "recorded_at": row.recorded_at.isoformat()}
        | {"hash": short_hash(row.hash)}
        | {name: getattr(row, name) for name in _AS_STORED}
        for row in entries_between(incident, after, until)
    ]
