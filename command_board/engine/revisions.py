"""Strikes and corrections: which entries no longer count. Nothing is ever erased."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile
from fireground.words import phrase


@dataclass(frozen=True, kw_only=True)
class Strike(Entry, kind="strike"):
    """Strikes an entry through. Striking a strike restores its entry."""

    correctable = False

    entry: EntryId
    reason: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("Entry struck", self.reason, between=": ")


def is_revision(entry: Entry) -> bool:
    return isinstance(entry, Strike) or entry.stamp.replaces is not None


def bear_on(entries: Iterable[Entry], revisions: Iterable[Entry]) -> bool:
    """Whether any of these new entries is a revision, or the target of one that arrived first."""
    new = {entry.stamp.id for entry in entries}
    return any(
        each.stamp.id in new or (each.entry if isinstance(each, Strike) else each.stamp.replaces) in new
        for each in revisions
    )


def struck_in_the_end(strike: Strike, by_id: Mapping[str, Entry]) -> Entry | None:
    """The entry at the end of a chain of strikes. None if it has not arrived, or the chain is a loop."""
    seen: set[str] = set()
    entry: Entry | None = strike
    while isinstance(entry, Strike):
        if entry.id in seen:
            return None
        seen.add(entry.id)
        entry = by_id.get(entry.entry)
    return entry


def earlier_versions(entry: Entry, by_id: Mapping[str, Entry]) -> Iterator[str]:
    """The id of the entry that this one corrects, and so on back. The journal refuses a loop."""
    version: Entry | None = entry
    while version and (key := version.stamp.replaces):
        yield key
        version = by_id.get(key)


def _standing_strikes(strikes: Iterable[Strike], by_id: Mapping[str, Entry]) -> dict[str, tuple[Strike, ...]]:
    against: dict[str, list[Strike]] = defaultdict(list)
    for strike in strikes:
        against[strike.entry].append(strike)
    # Start from each struck entry that is not itself a strike. That leaves out loops, and strikes whose
    # target has not arrived.
    chain = [
        (key, by_id[key].needs_role) for key in against if key in by_id and not isinstance(by_id[key], Strike)
    ]
    for key, needs_role in chain:
        against[key] = [strike for strike in against[key] if strike.stamp.role.covers(needs_role)]
        chain.extend((strike.id, needs_role) for strike in against[key])
    standing: dict[str, tuple[Strike, ...]] = {}
    for key, _ in reversed(chain):
        if unstruck := tuple(strike for strike in against[key] if strike.id not in standing):
            standing[key] = unstruck
    return standing


@dataclass(frozen=True)
class Revised:
    # For each struck entry, the strikes in force against it.
    struck: Mapping[str, tuple[Strike, ...]]
    # For each entry that a correction replaces, that correction.
    corrected: Mapping[str, Entry]

    def void(self) -> set[str]:
        return {*self.struck, *self.corrected}


def revise(revisions: Iterable[Entry], by_id: Mapping[str, Entry]) -> Revised:
    """Works out which entries are struck or corrected.

    The latest correction of an entry counts, and striking it restores the version before. Striking the
    original strikes every version.
    """
    revisions = list(revisions)
    struck = _standing_strikes((entry for entry in revisions if isinstance(entry, Strike)), by_id)
    versions: dict[str, list[Entry]] = {}
    for entry in revisions:
        original = by_id.get(entry.stamp.replaces or "")
        if entry.stamp.replaces is None or entry.stamp.id in struck:
            continue
        if original is not None and type(original) is not type(entry):
            continue
        if strikes := next(filter(None, map(struck.get, earlier_versions(entry, by_id))), None):
            struck[entry.stamp.id] = strikes
        else:
            versions.setdefault(entry.id, [original] if original else []).append(entry)
    corrected = {older.stamp.id: family[-1] for family in versions.values() for older in family[:-1]}
    return Revised(struck, corrected)
