"""Copies entries from one journal into another, fitting them to its seqs, hash chain and profile."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from uuid import UUID, uuid5

from django.utils import timezone

from command_board.engine.authors import Author
from command_board.engine.checking import check_entry
from command_board.engine.decoding import decode
from command_board.engine.rows import digest
from command_board.incident.closing.rules import must_reopen
from command_board.journal.append import advance
from command_board.journal.chain import link
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Entry, Incident
from command_board.transfer.renumbering import Renumbering
from fireground import entry as rules
from fireground.fields import LONGEST_TEXT, NAMES_ENTRY
from fireground.profile import Profile
from fireground.refusals import MalformedError

# These marks refer to a close of the original journal, so a copy drops them.
_LOCAL_MARKS = ("late", "reopens", "reopened_by_seq")


def id_under(join: str, key: object) -> str:
    """The id that a join gives to the copy of an entry. It can be worked out before the entry arrives."""
    return str(uuid5(UUID(join), str(key)))


def ids_named(entry: rules.Entry) -> set[str]:
    named = (getattr(entry, name) for name in rules.fields_marked(type(entry), NAMES_ENTRY))
    return {key for key in (*named, entry.stamp.replaces) if isinstance(key, str)}


class Copier:
    """Makes the rows that one join adds to one journal. `store` writes them."""

    def __init__(self, join: str, origin: Incident, target: Incident) -> None:
        self.join, self.origin, self.target = join, origin, target
        self.ledger = ledger_of(target)
        self.rows: list[Entry] = []
        # These map each origin entry that the target already holds to its id and seq in the target.
        self.ids: dict[str, str] = {}
        self.seqs: dict[int, int] = {}
        self._renumbered: Renumbering | None = None
        self._highest = 0

    def pair(self, theirs: rules.Stamp, ours: rules.Stamp) -> None:
        self.ids[theirs.id], self.seqs[theirs.seq] = ours.id, ours.seq
        if self._renumbered and theirs.seq > self._highest:
            self._renumbered.add(theirs.seq, ours.seq)
        else:  # `Renumbering` takes seqs only in order, so it must be rebuilt.
            self._renumbered = None
        self._highest = max(self._highest, theirs.seq)

    def add(self, row: Entry) -> None:
        row.incident, row.seq = self.target, self.target.seq + len(self.rows) + 1
        self.rows.append(row)

    def write(self, key: str, kind: str, fields: Mapping[str, Any], author: Author, **marks: Any) -> None:
        """Adds an entry that is part of the act of joining or parting."""
        now = timezone.now()
        who = {"by": author.name, "role": author.role, "device": author.device}
        content = {
            "kind": kind,
            "fields": dict(fields),
            "marks": marks,
            "fingerprint": digest([kind, fields]),
        }
        self.add(Entry(id=UUID(id_under(self.join, key)), at=now, recorded_at=now, **who, **content))

    def copy(self, row: Entry, how: str, **marks: Any) -> None:
        """`how` is "carried" onto the joined board, or "returned" from it. The copy names its original."""
        kind, fields = self._content(row, self.target.profile_copy.profile)
        original = {
            "join": self.join,
            "incident": str(self.origin.pk),
            "entry": str(row.pk),
            "hash": row.hash,
        }
        marks = self._marks(row.marks if kind == row.kind else {}) | marks
        known = {
            name: facts
            for name, facts in marks.get("known", {}).items()
            if name not in ("carried", "returned")
        }
        copy = Entry(
            id=UUID(id_under(self.join, row.pk)),
            kind=kind,
            fields=fields,
            marks=marks | {"known": known | {how: original}},
            fingerprint=digest(original),
            **{name: getattr(row, name) for name in ("format", "at", "recorded_at", "by", "role", "device")},
        )
        self.add(copy)
        self.pair(decode(row).stamp, decode(copy).stamp)

    def _id_here(self, key: str) -> str:
        return self.ids.get(key) or (key if key in self.ledger.by_id else id_under(self.join, key))

    def _content(self, row: Entry, profile: Profile) -> tuple[str, dict[str, Any]]:
        entry = decode(row)
        named = ids_named(entry)
        fields = {
            name: self._id_here(value) if isinstance(value, str) and value in named else value
            for name, value in row.fields.items()
        }
        if self.origin.profile_copy_id == self.target.profile_copy_id:
            return row.kind, fields
        try:
            return row.kind, check_entry({"id": str(row.pk), "kind": row.kind, **fields}, profile)[1]
        except MalformedError:  # Such as a package or a checklist that this profile lacks.
            words = entry.describe(self.origin.profile_copy.profile)[:LONGEST_TEXT]
            return "note", {"text": words} | ({"unit": fields["unit"]} if "unit" in fields else {})

    def _marks(self, theirs: Mapping[str, Any]) -> dict[str, Any]:
        marks = {name: value for name, value in theirs.items() if name not in _LOCAL_MARKS}
        if "replaces" in marks:
            marks["replaces"] = self._id_here(marks["replaces"])
        if first_seq := self.seqs.get(marks.pop("first_seq", 0)):
            marks["first_seq"] = first_seq
        return marks | self._renumbering().sight(theirs) if "seen" in theirs else marks

    def _renumbering(self) -> Renumbering:
        if self._renumbered is None:
            self._renumbered = Renumbering()
            for theirs, ours in sorted(self.seqs.items()):
                self._renumbered.add(theirs, ours)
        return self._renumbered

    def strike(self, entries: Iterable[rules.Entry], author: Author) -> None:
        for entry in entries:
            fields = {"entry": entry.stamp.id, "reason": "the join was undone"}
            self.write(f"strike {entry.stamp.id}", "strike", fields, author)

    def store(self) -> None:
        if self.rows:
            _store(self.target, self.rows)


def _store(incident: Incident, rows: Sequence[Entry]) -> None:
    before = ledger_of(incident)
    for row in rows if incident.closed else ():
        row.marks["late"] = True
    after = before.plus([decode(row) for row in rows])
    if must_reopen(before.folded, after.folded, decode(rows[-1])):
        rows[-1].marks["reopens"] = True
        after = before.plus([decode(row) for row in rows])
    head = incident.head
    for row in rows:
        row.hash = head = link(head, row)
    Entry.objects.bulk_create(rows, batch_size=250)
    advance(incident, head, after)
