"""Renaming a unit. Names are resolved before the fold, so the unit keeps its history and timers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from fireground.board import Board
from fireground.entry import Entry, Stamp, fields_marked
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import IS_CALL_SIGN, UNKNOWN_TYPE, CallSign, CrewName, type_by_prefix
from resources.units.rules import Note, Units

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
    # Each old call sign that still refers to a unit, with that unit's current name.
    reach: Mapping[str, str] = field(default_factory=dict)
    # For each rename's id, the current name of the unit that it renamed.
    renamed: Mapping[str, str] = field(default_factory=dict)

    def of(self, name: str) -> list[str]:
        return [old for old, now in self.reach.items() if now == name != old]


@subject.on(Renamed)
def remember_old_name(board: Board, entry: Renamed) -> Board:
    former = board[FormerNames]
    reach = {old: now for old, now in former.reach.items() if old != entry.unit}
    reach |= {} if entry.frees_name else {entry.unit: entry.to}
    return board.write(FormerNames(reach, {**former.renamed, entry.id: entry.to}))


@subject.after
def _forget_reused_names(board: Board, _entry: Entry) -> Board:
    former = board[FormerNames]
    reach = {old: now for old, now in former.reach.items() if old == now or old not in board[Units].named}
    return board if len(reach) == len(former.reach) else board.write(replace(former, reach=reach))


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


def _knew_of(rename: Stamp, entry: Stamp) -> bool:
    return entry.turn < rename.turn and rename.had_seen(entry)


@dataclass(frozen=True)
class Bearer:
    """Which crew an entry's call sign meant, when renames have made it ambiguous."""

    # The id of the rename that shows this to be a different crew from the one that now has the name.
    apart_by: str | None = None
    # The source that logged the entry under a call sign that turned out to be another unit's.
    misnamed_by: str | None = None
    doubt: str | None = None

    def is_none_of(self, others: frozenset["Bearer"], *, elsewhere: bool) -> bool:
        if others and all(other.apart_by != self.apart_by for other in others):
            return True
        loggers = {other.misnamed_by for other in others}
        return elsewhere and self.misnamed_by is not None and self.misnamed_by not in loggers


_PLAIN = Bearer()


def bearer_of(entry: Entry) -> Bearer:
    bearer: Bearer = entry.stamp.known.get("bearer", _PLAIN)
    return bearer


class Names:
    """Applies the renames that count, in the order in which they happened.

    `teams` gives each split as (the new team's name, its crew's name, the entry). `undone` gives each struck
    rename with its strike. `corrections` gives each correction with the entry that it replaces, in order of
    arrival.
    """

    def __init__(
        self,
        renames: Iterable[Renamed],
        profile: Profile,
        teams: Iterable[tuple[str, str, Entry]] = (),
        undone: Iterable[tuple[Renamed, Entry]] = (),
        corrections: Iterable[tuple[Entry, Entry]] = (),
    ) -> None:
        self.profile, self._teams, self._undone = profile, tuple(teams), tuple(undone)
        # The stamp of the correction that first added a call sign to an entry, by (entry id, call sign).
        self._named_late: dict[tuple[str, str], Stamp] = {}
        for correction, original in corrections:
            for name in {*correction.units_named()} - {*original.units_named()}:
                self._named_late.setdefault((correction.id, name), replace(correction.stamp, first_seq=None))
        self.renames: list[Renamed] = []
        for rename in sorted(renames, key=_when):
            # A rename may call the unit by a name that an earlier rename has already changed.
            self.renames.append(replace(rename, unit=self._latest(rename.unit, rename)[0]))

    def resolved(self, entry: Entry) -> Entry:
        """The entry, with each unit under its latest name."""
        if not self.renames and not self._undone:
            return entry
        entry = next((each for each in self.renames if each.stamp.id == entry.stamp.id), entry)
        changes, bearer = self._new_names(entry), self._bearer(entry)
        if not changes and bearer == _PLAIN:
            return entry
        try:
            known = {**self._known(entry), "bearer": bearer}
            return replace(entry, stamp=replace(entry.stamp, known=known), **changes)
        except ValueError:  # The entry now names one unit twice, as when its old name joins its new one.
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
            if rename.unit == name and (last or not self._is_free(rename, entry)):
                name, last = rename.to, rename
        return name, last

    def _is_free(self, rename: Renamed, entry: Entry) -> bool:
        """Whether this entry uses the old name for a unit other than the renamed one."""
        if rename.frees_name:
            named = self._named_late.get((entry.id, rename.unit), entry.stamp)
            unseen = not isinstance(entry, Renamed) and not _knew_of(rename.stamp, named)
            return unseen or _when(entry) >= _when(rename)
        # A renamed team's old name is free once a later split gives it to another team.
        given = [
            _when(split) for team, crew, split in self._teams if team == rename.unit and crew != rename.to
        ]
        was_a_team = any(when < _when(rename) for when in given)
        return was_a_team and any(_when(rename) < when <= _when(entry) for when in given)

    def _bearer(self, entry: Entry) -> Bearer:
        name = getattr(entry, "unit", None)
        if name is None or isinstance(entry, Renamed):
            return _PLAIN
        for rename, strike in self._undone:
            later = _when(entry) > _when(rename) or entry.stamp.was_shown(rename.stamp)
            freed = rename.frees_name and rename.unit == name and later
            if freed and not entry.stamp.had_seen(strike.stamp):
                return Bearer(apart_by=rename.id)
        for rename in self.renames:
            if rename.unit == name and not self._is_free(rename, entry):
                return Bearer(misnamed_by=entry.stamp.source) if rename.frees_name else _PLAIN
            if rename.unit == name and rename.frees_name and not entry.stamp.had_seen(rename.stamp):
                return Bearer(doubt=f"Its entry may be that of {rename.to}, which was logged as {name}.")
            if rename.to == name and not entry.stamp.had_seen(rename.stamp):
                return Bearer(apart_by=rename.id)
        return _PLAIN

    def _known(self, entry: Entry) -> Mapping[str, Any]:
        """The entry's roster facts, with those for each unit's new name, or else its old one.

        If the new name, such as `Roof`, gives no type, the type comes from the old name.
        """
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
