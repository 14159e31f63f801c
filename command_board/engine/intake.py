"""Decides whether an entry is taken, and makes its row. It uses no database and no clock."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from accountability.mayday.rules import Maydays
from command_board.engine.admission import admit, check_room
from command_board.engine.authors import Author
from command_board.engine.checking import check_entry
from command_board.engine.decoding import decode
from command_board.engine.ledger import Ledger
from command_board.engine.roster_facts import Source
from command_board.engine.rows import Row, digest
from command_board.engine.shapes import Envelope
from command_board.incident.closing.rules import Closing, must_reopen
from fireground.refusals import MalformedError

_WEIGHED = ("close", "mayday_clear", "request")


def take_in(
    before: Ledger, sent: Mapping[str, Any], author: Author, now: datetime, ask: Source | None = None
) -> tuple[Row, Ledger]:
    """The row to store, and the ledger that includes it. Raises a `RefusedError` if it is refused."""
    row = _draft(before, sent, author, now)
    try:
        entry = decode(row)
    except ValueError as fault:  # Each field is well formed, but they do not go together.
        raise MalformedError("invalid_field", str(fault)) from None
    admit(before, entry, author)
    if ask and (known := ask(before.folded, entry)):
        row.marks["known"] = known
        entry = decode(row)
    after = before.plus([entry])
    check_room(before, after, entry)
    if must_reopen(before.folded, after.folded, entry, before.by_id.get(entry.stamp.replaces or "")):
        row.marks["reopens"] = True
        after = before.plus([decode(row)])
    return row, after


def _draft(ledger: Ledger, sent: Mapping[str, Any], author: Author, now: datetime) -> Row:
    envelope, fields = check_entry(sent, ledger.folded.profile)
    fields |= _ids_on_the_board(ledger, fields)
    corrected = ledger.by_id.get(str(envelope.replaces))
    return Row(
        id=envelope.id,
        seq=ledger.seq + 1,
        kind=sent["kind"],
        at=min(envelope.at or (corrected.at if corrected else now), now),
        recorded_at=now,
        by=author.name,
        role=author.role,
        device=author.device,
        fields=fields,
        marks=_marks(ledger, envelope, fields) | _sight(ledger, envelope, sent["kind"]),
        fingerprint=digest(sent),
    )


def _ids_on_the_board(ledger: Ledger, fields: Mapping[str, Any]) -> dict[str, str]:
    """Replaces the id of a correction with that of the original MAYDAY or request, which the board uses."""
    named = {kind: ledger.by_id.get(fields.get(kind, "")) for kind in ("mayday", "request")}
    return {
        kind: ledger.revised.corrected.get(entry.stamp.id, entry).id
        for kind, entry in named.items()
        if entry and entry.kind == kind
    }


def _marks(ledger: Ledger, envelope: Envelope, fields: Mapping[str, Any]) -> dict[str, Any]:
    marks: dict[str, Any] = {
        "late": ledger.folded[Closing].closed_at is not None,
        "amendment": envelope.amendment,
        "replaces": envelope.replaces and str(envelope.replaces),
        "unjudged": "mayday" in fields
        and not any(m.id == fields["mayday"] for m in ledger.folded[Maydays].open),
    }
    if corrected := ledger.by_id.get(str(envelope.replaces)):
        standing = ledger.revised.corrected.get(corrected.stamp.id, corrected)
        marks |= {
            "replaces": corrected.id,
            "source": corrected.stamp.source,
            "first_seq": corrected.stamp.turn,
            "reopened_by_seq": standing.stamp.reopening_seq,
        }
    return {name: value for name, value in marks.items() if value}


def _sight(ledger: Ledger, envelope: Envelope, kind: str) -> dict[str, Any]:
    """The marks that say how much of the journal the author had seen. A correction copies its original's."""
    seen = None if envelope.seen is None else min(envelope.seen, ledger.seq)
    marks: dict[str, Any] = {"read_late": envelope.read_late, "weighed": kind in _WEIGHED}
    if corrected := ledger.by_id.get(str(envelope.replaces)):
        seen = corrected.stamp.seen
        marks = {name: getattr(corrected.stamp, name) for name in (*marks, "unseen")}
    return {name: value for name, value in marks.items() if value} | ({} if seen is None else {"seen": seen})
