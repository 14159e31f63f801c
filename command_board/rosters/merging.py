"""Works out what a file changes on the rosters, and then makes those changes together."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction

from command_board.accounts.models import Department
from command_board.rosters.rows import Listing, Roster
from command_board.rosters.unit_facts import name_under
from command_board.tables.table import unreadable
from fireground.profile import Profile
from fireground.words import squeezed
from resources.models import Apparatus, Member, number_in
from resources.units.call_signs import canonical_call_sign

Record = Apparatus | Member


@dataclass
class Change:
    record: Record
    # The row that first listed the record, and its earlier value for each fact that the file gives.
    row: str
    before: dict[str, Any] = field(default_factory=dict)

    @property
    def altered(self) -> list[str]:
        return [name for name, value in self.before.items() if getattr(self.record, name) != value]

    @property
    def outcome(self) -> str:
        return "new" if self.record.pk is None else "changed" if self.altered else "unchanged"


@dataclass(frozen=True)
class Merge:
    kind: str
    changes: list[Change]
    notes: list[str]

    @property
    def summary(self) -> str:
        counts = Counter(change.outcome for change in self.changes)
        outcomes = ", ".join(f"{counts[outcome]} {outcome}" for outcome in ("new", "changed", "unchanged"))
        return f"{self.kind.capitalize()}: {outcomes}."


def _compatible(held: str, given: str) -> bool:
    return not held or not given or squeezed(held) == squeezed(given)


class Fleet:
    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.named = {name_under(profile, each): each for each in Apparatus.objects.all()}

    def take(self, listing: Listing) -> tuple[Record, dict[str, Any]]:
        facts = dict(listing.facts)
        name, agency = facts.pop("call_sign"), facts.get("agency", "")
        if name in self.named and not _compatible(self.named[name].agency, agency):
            # Another agency's E1 is a different unit, so its call sign gets the agency's name.
            try:
                name = canonical_call_sign(f"{agency} {name}", self.profile)
            except ValueError as fault:
                raise unreadable(
                    f"{listing.row}: another agency has a {name}. With its own: {fault}"
                ) from None
        return self.named.setdefault(name, Apparatus(call_sign=name, number=number_in(name))), facts


class Membership:
    def __init__(self) -> None:
        self.by_id: dict[str, list[Member]] = defaultdict(list)
        self.by_name: dict[str, list[Member]] = defaultdict(list)
        # The members that this file has listed so far.
        self.listed: set[int] = set()
        for member in Member.objects.all():
            self._index(member, member.name, member.member_id)

    def _index(self, member: Member, name: str, member_id: str) -> None:
        for index, key in ((self.by_name, squeezed(name)), (self.by_id, _id_key(member_id))):
            if key and member not in index[key][-1:]:
                index[key].append(member)

    def take(self, listing: Listing) -> tuple[Record, dict[str, Any]]:
        name, member_id, department = (
            listing.facts.get(key, "") for key in ("name", "member_id", "department")
        )
        member = self._find(name, _id_key(member_id), department) or Member()
        self._index(member, name, member_id)
        self.listed.add(id(member))
        return member, listing.facts

    def _find(self, name: str, key: str, department: str) -> Member | None:
        namesakes = self.by_name[squeezed(name)]
        same = [each for each in namesakes if key and _id_key(each.member_id) == key]
        # The same ID under a partly shared name is a change of name. With nothing shared, two stations have
        # given out the same ID.
        words = set(name.casefold().split())
        renamed = [
            each for each in self._unlisted(self.by_id[key]) if words & set(each.name.casefold().split())
        ]
        unnumbered = [each for each in namesakes if not key or not each.member_id]
        here = (each for each in (*same, *renamed, *unnumbered) if _compatible(each.department, department))
        transferred = self._unlisted(same)
        return next(here, transferred[0] if transferred else None)

    def _unlisted(self, members: list[Member]) -> list[Member]:
        return [member for member in members if id(member) not in self.listed]


def _id_key(member_id: str) -> str:
    """A member's ID for comparing, without the leading zeros that a spreadsheet drops."""
    return squeezed(member_id).lstrip("0") or member_id


def merged(rosters: Sequence[Roster], profile: Profile) -> list[Merge]:
    """What importing would change, with nothing saved."""
    kinds = dict.fromkeys(roster.kind for roster in rosters)
    return [_merge(kind, [each for each in rosters if each.kind == kind], profile) for kind in kinds]


def _merge(kind: str, rosters: list[Roster], profile: Profile) -> Merge:
    held = Membership() if kind == "members" else Fleet(profile)
    changes: dict[int, Change] = {}
    # Put each table's first note first: it names the columns not read, and a page shows only a few notes.
    notes = [note for part in (slice(1), slice(1, None)) for roster in rosters for note in roster.notes[part]]
    for listing in (listing for roster in rosters for listing in roster.listings):
        record, facts = held.take(listing)
        change = changes.setdefault(id(record), Change(record, listing.row))
        if change.row != listing.row:
            notes.append(
                f"{listing.row} lists {record} again, after {change.row.lower()}. The later row counts."
            )
        for name, value in facts.items():
            change.before.setdefault(name, getattr(record, name))
            setattr(record, name, value)
    return Merge(kind, list(changes.values()), notes)


def import_rosters(rosters: Sequence[Roster], profile: Profile) -> list[str]:
    """Saves all of it or none, and returns what to tell the user: the counts, then the notes."""
    with transaction.atomic():
        Department.locked()  # Two imports at once must not both add a member.
        merges = merged(rosters, profile)
        said = [merge.summary for merge in merges] + [note for merge in merges for note in merge.notes]
        for merge in merges:
            _save(merge)
    return said


def _save(merge: Merge) -> None:
    records: Any = Member.objects if merge.kind == "members" else Apparatus.objects
    for change in merge.changes:
        if change.outcome == "changed":
            change.record.save(update_fields=change.altered)
    records.bulk_create([change.record for change in merge.changes if change.outcome == "new"])
