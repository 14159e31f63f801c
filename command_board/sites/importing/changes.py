"""Compares a file's records with those stored, so that importing twice adds no duplicates."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

from command_board.sites.geometry import Point, feet_between
from command_board.sites.importing.kinds import HYDRANTS, Kind, Record
from command_board.sites.importing.reading import Reading, key_of
from fireground.words import phrase

READ_AT_ONCE = 5000
# The same survey, exported through another projection, lands within this distance.
SAME_SPOT_FEET = 6
# A better survey may move a record this far. It is then matched by its name, if that name is unique.
MOVED_FEET = 150
SQUARES_IN_A_DEGREE = 1000


@dataclass
class Changes:
    kind: Kind
    new: list[Record] = field(default_factory=list)
    # Each with its `pk`.
    updated: list[Record] = field(default_factory=list)
    removed: list[int] = field(default_factory=list)
    unchanged: int = 0

    def __len__(self) -> int:
        return len(self.new) + len(self.updated) + len(self.removed)

    @property
    def summary(self) -> str:
        counts = f"{len(self.new):,} new, {len(self.updated):,} updated, {self.unchanged:,} unchanged"
        removed = self.removed and f"{len(self.removed):,} removed"
        return f"{self.kind.plural.capitalize()}: {phrase(counts, removed, between=', ')}."

    def settle(self, record: Record, stored: Record) -> None:
        if self.kind.name and not record[self.kind.name]:
            record = record | {self.kind.name: stored[self.kind.name]}
        if record.items() <= stored.items():
            self.unchanged += 1
        else:
            self.updated.append(record | {"pk": stored["pk"]})


def changes_for(reading: Reading, *, replace: bool = False) -> Changes:
    """With `replace`, whatever the file does not hold is removed."""
    kind, changes = reading.kind, Changes(reading.kind)
    unmatched, spare = dict(reading.records), []
    for stored in _stored(kind, list(next(iter(unmatched.values())))):
        if record := unmatched.pop(key_of(kind, stored), None):
            changes.settle(record, stored)
        else:
            spare.append(stored)
    claimed = _match_by_nearness(changes, list(unmatched.values()), spare, reading)
    if replace:
        changes.removed = [each["pk"] for each in spare if each["pk"] not in claimed]
    return changes


def _stored(kind: Kind, fields: list[str]) -> Iterator[Record]:
    """Reads the stored records in batches, since on SQLite even a reader can hold up a writer."""
    rows, last = kind.model.objects.order_by("pk").values("pk", *fields), 0
    while some := list(rows.filter(pk__gt=last)[:READ_AT_ONCE]):
        yield from some
        last = some[-1]["pk"]


def _square(record: Record) -> tuple[int, int]:
    return round(record["latitude"] * SQUARES_IN_A_DEGREE), round(record["longitude"] * SQUARES_IN_A_DEGREE)


def _match_by_nearness(
    changes: Changes, records: list[Record], spare: list[Record], reading: Reading
) -> set[int]:
    kind, claimed = changes.kind, set[int]()
    uses = Counter(each.get(kind.name, "") for each in reading.records.values())
    squares = defaultdict(list)

    def shelf(record: Record) -> str:
        # One file may number a hydrant and another not, so hydrants are compared whatever their names.
        return "" if kind is HYDRANTS else record.get(kind.name, "").casefold()

    def gap(record: Record, stored: Record) -> float | None:
        ours, theirs = (each.get(kind.name, "").casefold() for each in (record, stored))
        if stored["pk"] in claimed or (ours and theirs and ours != theirs):
            return None
        feet = feet_between(*(Point(each["latitude"], each["longitude"]) for each in (record, stored)))
        known_by_name = ours and theirs and uses[record[kind.name]] == 1
        return feet if feet <= (MOVED_FEET if known_by_name else SAME_SPOT_FEET) else None

    for stored in spare:
        squares[shelf(stored), *_square(stored)].append(stored)
    for record in records:
        (north, east), name = _square(record), shelf(record)
        around = product([name], range(north - 1, north + 2), range(east - 1, east + 2)) if spare else ()
        near = [each for square in around for each in squares.get(square, ())]
        gaps = [(feet, at) for at, each in enumerate(near) if (feet := gap(record, each)) is not None]
        if gaps:
            claimed.add(near[min(gaps)[1]]["pk"])
            changes.settle(record, near[min(gaps)[1]])
        else:
            changes.new.append(record)
    return claimed
