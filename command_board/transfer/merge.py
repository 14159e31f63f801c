"""Adds to this server's journal the entries that it lacks, under its own seq and chain."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any

from django.db import IntegrityError, transaction
from django.utils import timezone

from accountability.crews.evidence import what_did_not_hold
from command_board.engine.authors import Author
from command_board.engine.ledger import Ledger
from command_board.incident.closing.rules import AtRisk, Close, Closing
from command_board.journal.append import advance
from command_board.journal.chain import first_link, link
from command_board.journal.decoding import opening_board
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Arrival, Entry, Incident
from command_board.journal.summary import summary
from command_board.profiles.models import ProfileCopy
from command_board.transfer.folding import folded
from command_board.transfer.inserting import Values, insert, values_of
from command_board.transfer.renumbering import Renumbering
from command_board.transfer.reviews import merge_review
from command_board.transfer.validation import Journal, read_journal
from fireground import entry as rules
from fireground.refusals import ConflictError
from fireground.roles import Role


@dataclass(frozen=True)
class Imported:
    incident: Incident
    new_incident: bool
    added: int
    already_here: int
    # One server had closed the incident, not knowing of people whom the other showed at risk.
    held_open: bool = False
    # Comments, sign-offs and saves of NERIS answers.
    review_added: int = 0
    review_left_out: int = 0

    def __str__(self) -> str:
        entries = f"{self.added:,} new {'entry' if self.added == 1 else 'entries'}"
        said = f"{self.incident}: {entries}, {self.already_here:,} already here."
        if self.review_added:
            said += f" New comments, sign-offs and NERIS saves: {self.review_added}."
        if self.review_left_out:
            said += f" Comments and sign-offs left out: {self.review_left_out}. A supervisor can import them."
        warning = " It is open: it had been closed without knowing of people inside or a MAYDAY."
        return said + warning if self.held_open else said


@dataclass(frozen=True)
class _Plan:
    """A merge that is ready to store, for as long as the journal here still ends at `follows`."""

    follows: str
    values: Values
    head: str
    after: Ledger
    held_open: bool


def import_journal(raw: bytes, importer: Author) -> Imported:
    """Takes all that is new in the file, or raises a `RefusedError` and takes nothing."""
    importer.must_be(Role.COMMANDER, "import a journal")
    # The slow parts are done before any lock is taken.
    journal = read_journal(raw)
    theirs = journal.incident
    ours = Incident.objects.filter(pk=theirs.pk).first()
    plan = _plan(ours or Incident(pk=theirs.pk, **_opening(theirs)), journal, importer)
    try:
        with transaction.atomic():
            return _merge(plan, journal, importer)
    except IntegrityError:
        raise ConflictError(
            "id_in_use", "An entry in this journal belongs to another incident here."
        ) from None


def _plan(incident: Incident, journal: Journal, importer: Author) -> _Plan:
    if first_link(incident) != first_link(journal.incident):
        raise ConflictError("id_in_use", "An incident with this id was started here with other details.")
    before = ledger_of(incident) if incident.seq else Ledger.opening(opening_board(incident))
    if before.seq > incident.seq:  # An entry has just been recorded.
        return _plan(Incident.objects.get(pk=incident.pk), journal, importer)
    rows, head = _new_rows(incident, journal), incident.head
    _check_importer(importer, rows)
    after = folded(before, rows) if before.seq else journal.ledger
    if held_open := bool(rows) and _closed_unknowingly(after, before, journal.ledger):
        _hold_open(rows, after)
        after = folded(before, rows)
    held_open = held_open or (bool(rows) and _close_overtaken(after, before, journal.ledger))
    for row in rows:
        row.hash = head = link(head, row)
    return _Plan(incident.head, values_of(rows), head, after, held_open)


def _merge(plan: _Plan, journal: Journal, importer: Author) -> Imported:
    theirs = journal.incident
    opening = _opening(theirs) | {"profile_copy": ProfileCopy.of(theirs.profile_copy.toml)}
    incident, new_incident = Incident.objects.select_for_update().get_or_create(
        pk=theirs.pk, defaults=opening
    )
    if incident.head != plan.follows:  # An entry was recorded meanwhile.
        plan = _plan(incident, journal, importer)
    added = len(plan.values)
    if added or new_incident:
        insert(plan.values)
        advance(incident, plan.head, plan.after, imported=True)
        arrival = {"at": timezone.now(), "by": importer.name, "head": theirs.head}
        Arrival.objects.create(incident=incident, added=added, last_seq=plan.after.seq, **arrival)
    review = merge_review(incident, journal, importer)
    return Imported(incident, new_incident, added, len(journal.rows) - added, plan.held_open, *review)


def _opening(theirs: Incident) -> dict[str, Any]:
    """The incident's columns as they were before its first entry."""
    kept = ("profile_key", "profile_copy", "opening", "started_at", "started_by")
    columns = summary(opening_board(theirs)) | {name: getattr(theirs, name) for name in kept}
    return columns | {"head": first_link(theirs)}


def _new_rows(incident: Incident, journal: Journal) -> list[Entry]:
    held = {row.pk: (row.seq, row.fingerprint) for row in incident.stored()}
    seq_here: dict[int, int] = {}
    rows: list[Entry] = []
    renumbering = Renumbering()
    for theirs in journal.rows:
        if theirs.pk not in held:
            seq_here[theirs.seq] = incident.seq + len(rows) + 1
            rows.append(_renumbered(theirs, incident, seq_here))
            rows[-1].marks |= renumbering.sight(theirs.marks)
        elif held[theirs.pk][1] == theirs.fingerprint:
            seq_here[theirs.seq] = held[theirs.pk][0]
        else:
            raise ConflictError("id_in_use", f"Entry {theirs.seq} has the id of a different entry here.")
        renumbering.add(theirs.seq, seq_here[theirs.seq])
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
    """A chain shows damage, not authorship, so a user may import only what their role could record."""
    for row in rows:
        importer.must_be(rules.Entry.kinds[row.kind].needs_role, f"import '{row.kind}'")
        if row.marks.get("amendment"):
            importer.must_be(Role.SUPERVISOR, "import a journal with an amendment")


def _closed_unknowingly(merged: Ledger, *sides: Ledger) -> bool:
    closing = merged.folded[Closing]
    known = [AtRisk.on(side.folded) for side in sides if side.folded[Closing].closed_at] or [closing.accepted]
    return closing.closed_at is not None and all(map(AtRisk.on(merged.folded).exceeds, known))


def _close_overtaken(merged: Ledger, *sides: Ledger) -> bool:
    closes = {
        each.id for side in sides if side.folded[Closing].closed_at for each in side.folded[Closing].closes
    }
    return any(each.about in closes for each in what_did_not_hold(merged.folded))


def _hold_open(rows: Sequence[Entry], merged: Ledger) -> None:
    """Marks the last new entry that counts as reopening the incident, which cancels any earlier close."""
    void = merged.revised.void()
    if last := next((row for row in reversed(rows) if str(row.pk) not in void), None):
        last.marks |= {"reopened_by_seq": last.seq + 1} if last.kind == Close.kind else {"reopens": True}
