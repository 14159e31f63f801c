"""Recognises columns by their headings, however those are cased, spaced or misspelt."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from command_board.tables.table import Table, quoted, unreadable
from fireground.words import squeezed

# A remark such as "(gal)" is no part of the name, but a tank in litres is not a tank in gallons.
REMARK = re.compile(r"[(\[](?!l[)\]]|lit)[^()\[\]]*[)\]]")
CLOSE_ENOUGH = 0.86
LONGEST_HEADING = 80


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    # The headings that it goes by, squeezed, best first.
    names: tuple[str, ...]

    @classmethod
    def of(cls, key: str, label: str, names: str) -> "Column":
        return cls(key, label, tuple(dict.fromkeys(map(squeezed, names.split(",")))))


def _name(heading: str) -> str:
    plain = REMARK.sub("", heading[:LONGEST_HEADING].lower()).replace("#", " number ")
    return squeezed(re.sub(r"(?<![a-z])(no|num|nbr|nr)(?![a-z])", "number", plain))


def recognise(headings: Sequence[str], columns: Sequence[Column], *, misspelt: bool = True) -> dict[str, int]:
    """The position of each column that is there. Exact names are served before near ones."""
    free = {_name(heading): index for index, heading in reversed(list(enumerate(headings))) if heading}
    found: dict[str, int] = {}
    for column in columns:
        if name := next((name for name in column.names if name in free), None):
            found[column.key] = free.pop(name)
    taken = {name for column in columns for name in column.names}
    for column in columns if misspelt else ():
        near = (each for name in column.names for each in free if each not in taken and _near(each, name))
        if column.key not in found and (name := next(near, None)):
            found[column.key] = free.pop(name)
    return found


def _near(typed: str, name: str) -> bool:
    if len(name) < 4 or abs(len(typed) - len(name)) > 2 or typed[:1] != name[0]:
        return False
    return sorted(typed) == sorted(name) or SequenceMatcher(None, typed, name).ratio() >= CLOSE_ENOUGH


def with_choices(table: Table, columns: Sequence[Column], chosen: Mapping[str, str]) -> dict[str, int]:
    """The columns as recognised, but for those that the user named by heading. A blank leaves one out."""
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
        headings = ", ".join(quoted(heading) for heading in table.headings[:12])
        raise unreadable(f"No column gives {what}. The headings are {headings}.", "column")
