"""Recognises columns by their headings, however those are cased, spaced or misspelt."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from command_board.tables.table import Table, quoted, unreadable
from fireground.words import listing, squeezed

# A remark such as "(gal)" is no part of the name, but a tank in litres is not a tank in gallons.
REMARK = re.compile(r"[(\[](?!l[)\]]|lit)[^()\[\]]*[)\]]")
OTHER_THINGS = ("id", "no", "cd", "by", "l", "m3")
CLOSE_ENOUGH = 0.86
LONGEST_HEADING = 80


def one_of(phrases: str) -> str:
    """A pattern for any one of these, squeezed."""
    return f"(?:{'|'.join(map(squeezed, phrases.split(',')))})"


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    # The headings that it goes by, squeezed, best first.
    names: tuple[str, ...]
    # A pattern for its other headings, squeezed.
    shape: str = ""

    @classmethod
    def of(cls, key: str, label: str, names: str, shape: str = "") -> "Column":
        return cls(key, label, tuple(dict.fromkeys(map(squeezed, names.split(",")))), shape)

    def fit(self, name: str) -> tuple[int, ...] | None:
        """How well a squeezed heading names it, where less is better."""
        return (self.names.index(name),) if name in self.names else None


def _name(heading: str) -> str:
    plain = REMARK.sub("", unicodedata.normalize("NFKC", heading[:LONGEST_HEADING]).lower()).replace(
        "#", " number "
    )
    return squeezed(re.sub(r"(?<![a-z])(no|num|nbr|nr)(?![a-z])", "number", plain))


def recognise(headings: Sequence[str], columns: Sequence[Column], *, misspelt: bool = True) -> dict[str, int]:
    """The position of each column that is present. Exact names are matched before near ones."""
    free = {_name(heading): index for index, heading in reversed(list(enumerate(headings))) if heading}
    found: dict[str, int] = {}
    for column in columns:
        if fits := [(fit, at, name) for name, at in free.items() if (fit := column.fit(name))]:
            found[column.key] = free.pop(min(fits)[2])
    for column in (each for each in columns if each.shape and each.key not in found):
        if shaped := [name for name in free if re.fullmatch(column.shape, name)]:
            found[column.key] = free.pop(shaped[-1])
    taken = {name for column in columns for name in column.names}
    for column in columns if misspelt else ():
        near = (each for name in column.names for each in free if each not in taken and _near(each, name))
        if column.key not in found and (name := next(near, None)):
            found[column.key] = free.pop(name)
    return found


def _near(typed: str, name: str) -> bool:
    if len(name) < 4 or abs(len(typed) - len(name)) > 2 or typed[:1] != name[0]:
        return False
    # "PersonnelID" is not a misspelling of "Personnel", nor "Dispatcher" of "Dispatched".
    if typed.removeprefix(name) in OTHER_THINGS or typed == f"{name.removesuffix('ed')}er":
        return False
    return sorted(typed) == sorted(name) or SequenceMatcher(None, typed, name).ratio() >= CLOSE_ENOUGH


def with_choices(table: Table, columns: Sequence[Column], chosen: Mapping[str, str]) -> dict[str, int]:
    """The columns as recognised, overridden by the headings that the user chose. A blank drops a column."""
    found = recognise(table.headings, columns)
    positions = {squeezed(heading): index for index, heading in reversed(list(enumerate(table.headings)))}
    for key, heading in chosen.items():
        if key not in (keys := [column.key for column in columns]):
            raise unreadable(f"{quoted(key)} is not one of {', '.join(keys)}.", "column")
        if heading and squeezed(heading) not in positions:
            raise unreadable(f"No column is headed {quoted(heading)}.", "column")
        index = positions[squeezed(heading)] if heading else None
        found = {other: at for other, at in found.items() if other != key and at != index}
        found |= {} if index is None else {key: index}
    return found


def require(table: Table, found: Mapping[str, int], what: str, *any_of: str) -> None:
    if not found.keys() & set(any_of):
        headings = ", ".join(quoted(heading) for heading in table.headings)
        raise unreadable(f"No column gives {what}. The headings are {headings}.", "column")


def unread(table: Table, found: Mapping[str, int]) -> list[str]:
    """A note that names every column that was not read, if there is one."""
    left = [
        quoted(heading)
        for at, heading in enumerate(table.headings)
        if at not in found.values()
        # A spreadsheet saves blank columns too.
        and (heading != f"Column {at + 1}" or any(any(cells[at : at + 1]) for _, cells in table.lines))
    ]
    where = f" in {quoted(table.sheet)}" if table.sheet else ""
    return [f"Columns not read{where}: {listing(left)}."] if left else []
