"""The one way into a journal. Pages, the API, imports and drills all come through `append`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db import IntegrityError, transaction
from django.utils import timezone

from accountability.rules.mayday import Maydays
from command_board.journal import ledgers
from command_board.journal.admission import admit, check_room
from command_board.journal.authors import Author
from command_board.journal.chain import digest, link
from command_board.journal.checking import check_entry, entry_id
from command_board.journal.decoding import decode
from command_board.journal.incidents import find_incident
from command_board.journal.models import Entry, Incident
from command_board.journal.refusals import ConflictError, MalformedError
from command_board.journal.shapes import Envelope
from command_board.journal.signals import announce
from command_board.journal.summary import summary
from command_board.rules.closing import Closing, must_reopen
from command_board.rules.ledger import Ledger
from fireground.roles import Role


@dataclass(frozen=True)
class Receipt:
    id: UUID
    seq: int
    # False for a resend.
    new: bool


def append(incident_id: UUID | str, sent: Mapping[str, Any], author: Author) -> Receipt:
    """Records one entry as it was sent, or raises a `RefusedError` and records nothing."""
    author.must_be(Role.SUPPORT, "record an entry")
    try:
        with transaction.atomic():
            return _append(find_incident(incident_id, lock=True), sent, author)
    except IntegrityError:
        # Another incident, under its own lock, took this id at the same moment.
        if Entry.objects.filter(pk=entry_id(sent)).exists():
            raise _id_in_use() from None
        raise


def _append(incident: Incident, sent: Mapping[str, Any], author: Author) -> Receipt:
    if earlier := Entry.objects.filter(pk=entry_id(sent)).first():
        if (earlier.incident_id, earlier.fingerprint) != (incident.pk, digest(sent)):
            raise _id_in_use()
        return Receipt(earlier.pk, earlier.seq, new=False)
    before = ledgers.ledger_of(incident)
    row = _draft(incident, before, sent, author)
    after = _admitted(before, row, author)
    row.hash = link(incident.head, row)
    row.save()
    _advance(incident, row, after)
    return Receipt(row.pk, row.seq, new=True)


def _id_in_use() -> ConflictError:
    return ConflictError("id_in_use", "That id already belongs to a different entry.", "id")


def _draft(incident: Incident, ledger: Ledger, sent: Mapping[str, Any], author: Author) -> Entry:
    envelope, fields = check_entry(sent, ledger.folded.profile)
    now = timezone.now()
    corrected = ledger.by_id.get(str(envelope.replaces))
    return Entry(
        id=envelope.id,
        incident=incident,
        seq=incident.seq + 1,
        kind=sent["kind"],
        at=min(envelope.at or (corrected.at if corrected else now), now),
        recorded_at=now,
        by=author.name,
        role=author.role,
        device=author.device,
        fields=fields,
        marks=_marks(ledger, envelope, fields),
        fingerprint=digest(sent),
    )


def _marks(ledger: Ledger, envelope: Envelope, fields: Mapping[str, Any]) -> dict[str, Any]:
    marks: dict[str, Any] = {
        "late": ledger.folded[Closing].closed_at is not None,
        "amendment": envelope.amendment,
        "replaces": envelope.replaces and str(envelope.replaces),
        "unjudged": "mayday" in fields
        and not any(m.id == fields["mayday"] for m in ledger.folded[Maydays].open),
    }
    if corrected := ledger.by_id.get(str(envelope.replaces)):
        marks |= {"replaces": corrected.id, "source": corrected.stamp.source}
    return {name: value for name, value in marks.items() if value}


def _admitted(before: Ledger, row: Entry, author: Author) -> Ledger:
    """The ledger with this entry in it."""
    try:
        entry = decode(row)
    except ValueError as fault:  # Its fields are each well formed, but do not go together.
        raise MalformedError("invalid_field", str(fault)) from None
    admit(before, entry, author)
    after = before.plus([entry])
    check_room(before, after, entry)
    if must_reopen(before.folded, after.folded, entry):
        row.marks["reopens"] = True
        return before.plus([decode(row)])
    return after


def _advance(incident: Incident, row: Entry, ledger: Ledger) -> None:
    columns = summary(ledger.board) | {"seq": row.seq, "head": row.hash}
    changed = [name for name, value in columns.items() if getattr(incident, name) != value]
    for name in changed:
        setattr(incident, name, columns[name])
    incident.save(update_fields=changed)
    transaction.on_commit(lambda: ledgers.keep(incident, ledger))
    announce(incident)
