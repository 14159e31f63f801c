"""Adds to this server's journal the entries that it lacks, under its own seq and chain."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from uuid import UUID

from django.db import IntegrityError, transaction
from django.utils import timezone

from command_board.journal.append import advance
from command_board.journal.authors import Author
from command_board.journal.chain import first_link, link
from command_board.journal.decoding import opening_board
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Arrival, Entry, Incident
from command_board.journal.refusals import ConflictError
from command_board.journal.summary import summary
from command_board.profiles.models import ProfileCopy
from command_board.rules.closing import AtRisk, Close, Closing
from command_board.rules.ledger import Ledger
from command_board.transfer.folding import folded
from command_board.transfer.reading import Journal, read_journal
from fireground import entry as rules
from fireground.roles import Role


@dataclass(frozen=True)
class Imported:
    incident: Incident
    new_incident: bool
    added: int
    already_here: int
    # One server had closed it, not knowing of people that the other showed at risk.
    held_open: bool = False

    def __str__(self) -> str:
        entries = f"{self.added:,} new {'entry' if self.added == 1 else 'entries'}"
        said = f"{self.incident}: {entries}, {self.already_here:,} already here."
        warning = " It is open: it had been closed without knowing of people inside or a MAYDAY."
        return said + warning if self.held_open else said


def import_journal(raw: bytes, importer: Author) -> Imported:
    """Takes all that is new in the file, or raises a `RefusedError` and takes nothing."""
    importer.must_be(Role.COMMANDER, "import a journal")
    journal = read_journal(raw)  # the slow part, done before any lock is taken
    try:
        with transaction.atomic():
            return _merge(journal, importer)
    except IntegrityError:
        raise ConflictError(
            "id_in_use", "An entry in this journal belongs to another incident here."
        ) from None


def _merge(journal: Journal, importer: Author) -> Imported:
    incident, new_incident = _own_incident(journal.incident)
    before = ledger_of(incident)
    rows = _new_rows(incident, journal)
    if not rows and not new_incident:
        return Imported(incident, False, 0, len(journal.rows))
    _check_importer(importer, rows)
    after = folded(before, rows) if before.seq else journal.ledger
    if held_open := _closed_unknowingly(after, before, journal.ledger):
        _hold_open(rows, after)
        after = folded(before, rows)
    head = incident.head
    for row in rows:
        row.hash = head = link(head, row)
    Entry.objects.bulk_create(rows, batch_size=500)
    advance(incident, head, after, imported=True)
    incident_arrival = {"at": timezone.now(), "by": importer.name, "head": journal.incident.head}
    Arrival.objects.create(incident=incident, added=len(rows), last_seq=after.seq, **incident_arrival)
    return Imported(incident, new_incident, len(rows), len(journal.rows) - len(rows), held_open)


def _own_incident(theirs: Incident) -> tuple[Incident, bool]:
    """This server's copy, locked, and whether it had none."""
    opening = summary(opening_board(theirs)) | {
        name: getattr(theirs, name) for name in ("profile_key", "opening", "started_at", "started_by")
    }
    opening |= {"profile_copy": ProfileCopy.of(theirs.profile_copy.toml), "head": first_link(theirs)}
    incident, new = Incident.objects.select_for_update().get_or_create(pk=theirs.pk, defaults=opening)
    if first_link(incident) != first_link(theirs):
        raise ConflictError("id_in_use", "An incident with this id was started here with other details.")
    return incident, new


def _new_rows(incident: Incident, journal: Journal) -> list[Entry]:
    held: dict[UUID, tuple[int, str]] = {
        key: (seq, sent) for key, seq, sent in incident.entries.values_list("pk", "seq", "fingerprint")
    }
    seq_here: dict[int, int] = {}
    rows: list[Entry] = []
    for theirs in journal.rows:
        if theirs.pk not in held:
            seq_here[theirs.seq] = incident.seq + len(rows) + 1
            rows.append(_renumbered(theirs, incident, seq_here))
        elif held[theirs.pk][1] == theirs.fingerprint:
            seq_here[theirs.seq] = held[theirs.pk][0]
        else:
            raise ConflictError("id_in_use", f"Entry {theirs.seq} has the id of a different entry here.")
    if incident.closed and len(held) > len(journal.rows) - len(rows):
        # The other server has not seen all that happened here, so it could not mark these itself.
        for row in rows:
            row.marks["late"] = True
    return rows


def _renumbered(theirs: Entry, incident: Incident, seq_here: Mapping[int, int]) -> Entry:
    row = copy(theirs)
    row.incident, row.seq = incident, seq_here[theirs.seq]
    row.original_hash = theirs.original_hash or theirs.hash
    # The only seq not yet mapped is the one after the entry's own: see `_hold_open`.
    row.marks = {
        name: seq_here.get(value, row.seq + 1) if name.endswith("_seq") else value
        for name, value in theirs.marks.items()
    }
    return row


def _check_importer(importer: Author, rows: Sequence[Entry]) -> None:
    """A chain shows damage, not authorship, so nobody brings in what they could not have recorded."""
    for row in rows:
        importer.must_be(rules.Entry.kinds[row.kind].needs_role, f"import '{row.kind}'")
        if row.marks.get("amendment"):
            importer.must_be(Role.SUPERVISOR, "import a journal with an amendment")


def _closed_unknowingly(merged: Ledger, *sides: Ledger) -> bool:
    closing = merged.folded[Closing]
    known = [AtRisk.on(side.folded) for side in sides if side.folded[Closing].closed_at] or [closing.accepted]
    return closing.closed_at is not None and all(map(AtRisk.on(merged.folded).exceeds, known))


def _hold_open(rows: Sequence[Entry], merged: Ledger) -> None:
    """Marks the last new entry that counts, so that no close received up to and including it holds."""
    void = merged.revised.void()
    if last := next((row for row in reversed(rows) if str(row.pk) not in void), None):
        last.marks |= {"reopened_by_seq": last.seq + 1} if last.kind == Close.kind else {"reopens": True}
