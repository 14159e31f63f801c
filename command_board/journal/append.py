"""The one way into a journal. Pages, the API, imports and drills all come through `append`.

Entries that another server has already admitted come through `transfer.merge`, which ends in `advance` too.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db import IntegrityError, transaction
from django.utils import timezone

from command_board.engine.authors import Author
from command_board.engine.checking import entry_id
from command_board.engine.ledger import Ledger
from command_board.engine.roster_facts import known_about
from command_board.engine.rows import digest
from command_board.journal import ledgers
from command_board.journal.chain import link
from command_board.journal.incidents import locked_with_its_host
from command_board.journal.intake import take_in
from command_board.journal.models import Entry, Incident
from command_board.journal.signals import announce, announce_record, entries_stored
from command_board.journal.summary import summary
from fireground.refusals import ConflictError
from fireground.roles import Role


@dataclass(frozen=True)
class Receipt:
    id: UUID
    seq: int
    # False for a resend.
    new: bool


# Kinds whose recording involves more than one journal. Features register here, in `command_board.apps`.
RECORDERS: dict[str, Callable[[UUID | str, Mapping[str, Any], Author], Receipt]] = {}


def record_entry(incident_id: UUID | str, sent: Mapping[str, Any], author: Author) -> Receipt:
    """As `append`, unless the entry's kind has a recorder of its own."""
    kind = sent.get("kind")
    recorder = RECORDERS.get(kind, append) if isinstance(kind, str) else append
    return recorder(incident_id, sent, author)


def append(incident_id: UUID | str, sent: Mapping[str, Any], author: Author) -> Receipt:
    """Records one entry as it was sent, or raises a `RefusedError` and records nothing."""
    return append_all(incident_id, [sent], author)[0]


def append_all(incident_id: UUID | str, batch: Sequence[Mapping[str, Any]], author: Author) -> list[Receipt]:
    """As `append` for each in turn, but all or none, with one write and one announcement."""
    author.must_be(Role.SUPPORT, "record an entry")
    try:
        with transaction.atomic():
            return _append(locked_with_its_host(incident_id), batch, author)
    except IntegrityError:
        # Another incident, under its own lock, took one of these ids at the same moment.
        elsewhere = Entry.objects.exclude(incident=UUID(str(incident_id)))
        if elsewhere.in_bulk([entry_id(sent) for sent in batch]):
            raise _id_in_use() from None
        raise


def _append(incident: Incident, batch: Sequence[Mapping[str, Any]], author: Author) -> list[Receipt]:
    held = Entry.objects.in_bulk([entry_id(sent) for sent in batch])
    rows: list[Entry] = []
    receipts, before, ledger = [], None, None
    for sent in batch:
        if earlier := held.get(entry_id(sent)):
            if (earlier.incident_id, earlier.fingerprint) != (incident.pk, digest(sent)):
                raise _id_in_use()
            receipts.append(Receipt(earlier.pk, earlier.seq, new=False))
            continue
        before = before or ledgers.ledger_of(incident)
        row, ledger = take_in(ledger or before, sent, author, timezone.now(), known_about)
        row.incident = incident
        row.hash = link(rows[-1].hash if rows else incident.head, row)
        rows.append(row)
        held[row.pk] = row
        receipts.append(Receipt(row.pk, row.seq, new=True))
    if ledger:
        Entry.objects.bulk_create(rows)
        advance(incident, rows[-1].hash, ledger)
        entries_stored.send(
            Incident, incident=incident, rows=rows, before=before, after=ledger, author=author
        )
    return receipts


def _id_in_use() -> ConflictError:
    return ConflictError("id_in_use", "That id already belongs to a different entry.", "id")


def advance(incident: Incident, head: str, ledger: Ledger, *, imported: bool = False) -> None:
    """Brings the locked incident up to the entries just stored, and tells whoever listens."""
    was_closed = incident.closed
    columns = summary(ledger.board) | {"seq": ledger.seq, "head": head}
    changed = [name for name, value in columns.items() if getattr(incident, name) != value]
    for name in changed:
        setattr(incident, name, columns[name])
    incident.save(update_fields=changed)
    if was_closed or incident.closed or imported:
        announce_record(incident, ledger)
    transaction.on_commit(lambda: ledgers.keep(incident, ledger))
    announce(incident)
