"""Stored rows as a tablet is sent them. `engine.rows.row_from_wire` reads them."""

from typing import Any

from command_board.journal.models import Incident

_AS_STORED = ("seq", "kind", "by", "role", "device", "fields", "marks")


def short_hash(whole: str) -> str:
    """Enough to tell a restored journal from the one that a tablet holds."""
    return whole[:12]


def rows_for_wire(incident: Incident, after: int, until: int) -> list[dict[str, Any]]:
    rows = incident.entries.filter(seq__gt=after, seq__lte=until)
    return [
        row
        | {name: row[name].isoformat() for name in ("at", "recorded_at")}
        | {"id": str(row["id"]), "hash": short_hash(row["hash"])}
        for row in rows.values("id", "at", "recorded_at", "hash", *_AS_STORED)
    ]
