"""Compares a file's buildings with the stored preplans. A blank cell erases nothing."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from django.db import transaction

from command_board.accounts.models import Department
from command_board.preplans.addresses import identity, same_name
from command_board.preplans.copying import copy_to_open_incidents
from command_board.preplans.models import LONGEST_NOTE, Key, Preplan, lines_of
from command_board.preplans.rows import Listed, Reading
from command_board.preplans.wording import dangers
from command_board.tables.table import quoted, unreadable
from fireground.words import counted, listing, squeezed

_LISTS = ("hazards", "contacts", "other_addresses", "notes")
_NAMING = ("address", "town", "name")
# Short transactions, so that a MAYDAY never waits behind an import.
_AT_ONCE = 50


@dataclass
class Change:
    preplan: Preplan
    is_new: bool
    values: dict[str, Any] = field(default_factory=dict)
    altered: list[str] = field(default_factory=list)

    @property
    def outcome(self) -> str:
        return "new" if self.is_new else "updated" if self.altered else "unchanged"

    @property
    def dangers(self) -> list[str]:
        return dangers(self.preplan)

    @property
    def labels(self) -> str:
        return "" if self.is_new else _labels(self.altered)


@dataclass
class Merge:
    changes: list[Change]
    notes: list[str]

    @property
    def summary(self) -> str:
        counts = Counter(change.outcome for change in self.changes)
        told = ", ".join(
            f"{counts[each]:,} {each}" for each in ("new", "updated", "unchanged") if counts[each]
        )
        return f"{counted(len(self.changes), 'preplan')}: {told}."


def _labels(names: Iterable[str]) -> str:
    return listing(str(field.verbose_name).lower() for field in Preplan._meta.fields if field.name in names)


def _at_the_door(held: list[Preplan], values: dict[str, Any]) -> Preplan | None:
    """The preplan at this address that a row is about, if any.

    Different names are different businesses. If there is only one preplan, either name may be missing.
    """
    town, name = squeezed(values.get("town", "")), values.get("name", "")
    near = [each for each in held if not (town and each.town) or squeezed(each.town) == town]
    named = (each for each in near if same_name(each.name, name) or each.name == name)
    return next(named, None) or (near[0] if len(near) == 1 and not (near[0].name and name) else None)


def _joined(*texts: str) -> str:
    text = "\n".join(lines_of("\n".join(texts)))
    if len(text) > LONGEST_NOTE:
        raise unreadable(f"{quoted(text)} would be too long. The most is {LONGEST_NOTE:,} characters.")
    return text


def _gather(change: Change, listed: Listed) -> Iterable[str]:
    """Adds a row's values to its building's change. Some programs export a row for each hazard or contact."""
    for name, value in listed.values.items():
        # Name it at once, so that the next business at this address is not taken for this one.
        if name in _NAMING and not getattr(change.preplan, name):
            setattr(change.preplan, name, value)
            change.altered.append(name)
        if name in _LISTS:
            change.values[name] = _joined(change.values.get(name, ""), value)
        elif change.values.setdefault(name, value) != value and name not in _NAMING:
            yield f"{listed.row} gives {change.preplan} another {_labels([name])}. The first is kept."


def _settle(change: Change) -> Iterable[str]:
    """Applies the file's values. A typed value is kept unless the file has a later date of checking."""
    preplan, checked, kept = change.preplan, change.values.get("checked_on"), []
    newer = bool(checked and preplan.checked_on and checked > preplan.checked_on)
    older = bool(checked and preplan.checked_on and checked < preplan.checked_on)
    for name, given in change.values.items():
        held = getattr(preplan, name)
        # A file never removes a hazard that a person typed in.
        value = _joined(held, given) if name in _LISTS and name in preplan.edits else given
        if value == held or (name in _NAMING and held) or (name in _LISTS and value == _joined(held)):
            continue
        if not newer and (name in preplan.edits or (older and held not in ("", None))):
            kept.append(name)
        else:
            setattr(preplan, name, value)
            change.altered.append(name)
    if kept:
        yield f"{preplan} keeps its own {_labels(kept)}, which the file is not known to be newer than."


def merged(readings: Sequence[Reading]) -> Merge:
    """What importing would do. Nothing is saved."""
    doors, changes = defaultdict(list), dict[Any, Change]()
    notes = [note for reading in readings for note in reading.notes]
    for preplan in Preplan.objects.defer("plan").iterator():
        for door in {identity(address) for address in preplan.addresses}:
            doors[door].append(preplan)
    # Whether a row with no name is a building of its own depends on how many are named at its address.
    every = (each for reading in readings for each in reading.buildings)
    for listed in sorted(every, key=lambda each: "name" not in each.values):
        here = doors[identity(listed.values["address"])]
        found = _at_the_door(here, listed.values)
        if found is None:
            here.append(found := Preplan(**{name: listed.values.get(name, "") for name in _NAMING}))
        notes += _gather(changes.setdefault(found.pk, Change(found, found._state.adding)), listed)
    if not changes:
        raise unreadable("No row has an address.", "column")
    for change in changes.values():
        notes += _settle(change)
    return Merge(list(changes.values()), notes)


def _store(changes: list[Change]) -> None:
    for change in changes:
        if not change.is_new:
            change.preplan.save(update_fields=change.altered)
    new = [each.preplan for each in changes if each.is_new]
    # Another import of the same file may have got there first.
    there = Preplan.objects.filter(address__in=[each.address for each in new]).values_list(*_NAMING)
    new = [each for each in new if (each.address, each.town, each.name) not in there]
    Preplan.objects.bulk_create(new)
    Key.objects.bulk_create(key for each in new for key in each.new_keys())


def import_preplans(readings: Sequence[Reading]) -> Merge:
    """Everything is checked before anything is saved."""
    merge = merged(readings)
    waiting = (each for each in merge.changes if each.outcome != "unchanged")
    while batch := list(islice(waiting, _AT_ONCE)):
        with transaction.atomic():
            Department.locked()
            _store(batch)
    copy_to_open_incidents()
    return merge
