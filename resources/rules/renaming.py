"""Renaming a unit. Names are resolved before the fold, so every sheet's history and timers follow it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from fireground.board import Board
from fireground.entry import Entry, fields_marked
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.rules.callsigns import IS_CALL_SIGN, UNKNOWN_TYPE, CallSign, CrewName, type_by_prefix
from resources.rules.units import Note, Units

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class Renamed(Entry, kind="rename"):
    """A unit's new call sign. Later entries under the old one reach it too, unless `frees_name`."""

    unit: CrewName
    to: CallSign
    frees_name: bool = False

    def describe(self, profile: Profile) -> str:
        return phrase(f"renamed {self.to}", self.frees_name and f"({self.unit} is another unit's call sign)")


@dataclass(frozen=True)
class FormerNames:
    # Each old call sign that still reaches a unit, with that unit's name now.
    reach: Mapping[str, str] = field(default_factory=dict)
    # By each rename's id, the unit that it renamed, under its name now.
    renamed: Mapping[str, str] = field(default_factory=dict)

    def of(self, name: str) -> list[str]:
        return [old for old, now in self.reach.items() if now == name != old]


@subject.on(Renamed)
def remember_old_name(board: Board, entry: Renamed) -> Board:
    former = board[FormerNames]
    reach = {old: now for old, now in former.reach.items() if old != entry.unit}
    reach |= {} if entry.frees_name else {entry.unit: entry.to}
    return board.write(FormerNames(reach, {**former.renamed, entry.id: entry.to}))


@subject.guard(Renamed)
def guard_against_merging(board: Board, entry: Renamed) -> list[str]:
    """Two crews under one name would count as one, and people would drop off the board."""
    reach = board[FormerNames].reach
    unit, holder = reach.get(entry.unit, entry.unit), reach.get(entry.to, entry.to)
    corrects_itself = holder == board[FormerNames].renamed.get(entry.id)
    if holder == unit or holder not in board[Units].named or corrects_itself:
        return []
    taken = "already on the board" if holder == entry.to else f"an earlier name of {holder}"
    return [f"{entry.to} is {taken}. To put two crews together, join them."]


def _when(entry: Entry) -> tuple[datetime, int]:
    return entry.at, entry.stamp.turn


class Names:
    """The renames that count, in the order in which they happened."""

    def __init__(self, renames: Iterable[Renamed], profile: Profile) -> None:
        self.profile = profile
        self.renames: list[Renamed] = []
        for rename in sorted(renames, key=_when):
            # It may call the unit by a name that an earlier rename has already changed.
            self.renames.append(replace(rename, unit=self._latest(rename.unit, rename)[0]))

    def resolved(self, entry: Entry) -> Entry:
        """The entry as it would read had each unit borne its latest name all along."""
        if not self.renames:
            return entry
        entry = next((each for each in self.renames if each.stamp.id == entry.stamp.id), entry)
        changes = self._new_names(entry)
        if not changes:
            return entry
        try:
            return replace(entry, stamp=replace(entry.stamp, known=self._known(entry)), **changes)
        except ValueError:  # It named one unit twice, as in joining its old name to its new.
            return Note(stamp=entry.stamp, text=entry.describe(self.profile))

    def _new_names(self, entry: Entry) -> dict[str, Any]:
        names = ("to",) if isinstance(entry, Renamed) else fields_marked(type(entry), IS_CALL_SIGN)
        changes: dict[str, Any] = {}
        for name in names:
            was = getattr(entry, name)
            if isinstance(was, str):
                changes[name] = self._latest(was, entry)[0]
            elif was:
                changes[name] = tuple(dict.fromkeys(self._latest(each, entry)[0] for each in was))
        return {name: now for name, now in changes.items() if now != getattr(entry, name)}

    def _latest(self, name: str, entry: Entry) -> tuple[str, Renamed | None]:
        """What this entry's call sign has become, and the rename that last changed it."""
        last = None
        for rename in self.renames:
            freed = rename.frees_name and last is None and _when(entry) >= _when(rename)
            if rename.unit == name and not freed:
                name, last = rename.to, rename
        return name, last

    def _known(self, entry: Entry) -> Mapping[str, Any]:
        """The roster's facts for the new name, else the old name's. A name like `Roof` says no type."""
        units = dict(entry.stamp.known.get("units", {}))
        for old in entry.units_named():
            new, rename = self._latest(old, entry)
            if rename is None:
                continue
            facts = rename.stamp.known.get("units", {}).get(new) or (
                {} if rename.frees_name else units.get(old)
            )
            untyped = type_by_prefix(new, self.profile) == UNKNOWN_TYPE
            units[new] = ({"type": type_by_prefix(old, self.profile)} if untyped else {}) | (facts or {})
        return {**entry.stamp.known, "units": units}
