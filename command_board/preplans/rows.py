"""Reads a spreadsheet's rows as preplans. A cell that fits no field is kept in the notes, and reported."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.utils import timezone

from command_board.incident.building.rules import Buildings
from command_board.preplans.models import Preplan
from command_board.tables.columns import require, unread
from command_board.tables.numbers import identifier, whole_number
from command_board.tables.table import Row, Table, quoted, unreadable
from command_board.tables.times import Times
from fireground.profile import Profile
from fireground.refusals import MalformedError
from fireground.words import phrase, squeezed

MOST_ROWS = 10_000
_YES = ("yes", "y", "true", "1", "x", "✓")
_NO = ("no", "n", "false", "0", "none")
_UNKNOWN = ("unknown", "unk", "not known", "tbd")
_AS_TYPED = (
    "town name occupancy roof by_day by_night need_help connections key_box gas electric water "
    "other_shut_offs checked_by"
)
_TYPE = re.compile(r"(?:type|class)?[ -]*(iv|v|i{1,3}|[1-5])(?:[ -]?(?:[ab]|ht))?\b(?![./][0-9iv])")
_NUMERALS = ("i", "ii", "iii", "iv", "v")
_USUAL_NAMES = {
    "fireresistive": 1,
    "noncombustible": 2,
    "ordinary": 3,
    "heavytimber": 4,
    "woodframe": 5,
    "frame": 5,
}
_FEET = r"([0-9]{1,4}) ?(?:ft\.?|feet|['’])?"
_BY = re.compile(rf"{_FEET} ?(?:x|×|by) ?{_FEET}", re.IGNORECASE)
_UNITS = re.compile(
    r" ?(?:sq\.? ?ft\.?|sf|square feet|ft\.?|feet|['’]|-?stor(?:y|ey|ies|eys)|floors?)$", re.IGNORECASE
)
_METRIC = re.compile(r"\b(?:m|m2|m²|sq ?m|met(?:er|re)s?)\b", re.IGNORECASE)
_OUT = r"out of service|oos|impaired|shut off|not working"
_SPRINKLERS = {
    "out": _OUT,
    "none": rf"{'|'.join(_NO)}|(?:not |non-?|un)sprinklered|no sprinklers?",
    "partial": "partial(?:ly)?|partly|in part",
    "full": rf"{'|'.join(_YES)}|full(?:y)?|throughout|complete|sprinklered|(?:wet|dry)(?: pipe| system)?",
}
_STANDPIPES = {
    "out": _OUT,
    "none": "|".join(_NO),
    "wet": "wet",
    "dry": "dry",
    "yes": "|".join(_YES) + "|class [i123]+",
}


@dataclass
class Listed:
    """One row's building."""

    row: str
    values: dict[str, Any]


@dataclass
class Reading:
    buildings: list[Listed] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def _cell(row: Row, key: str) -> str:
    """A cell's text. Unlike in other files, "None" is an answer here: the building has none."""
    index = row.columns.get(key)
    raw = row.cells[index] if index is not None and index < len(row.cells) else ""
    return raw if raw.casefold() == "none" else "" if raw.casefold() in _UNKNOWN else row[key]


def _yes_or_no(text: str) -> bool:
    if text.casefold() not in (*_YES, *_NO):
        raise ValueError
    return text.casefold() in _YES


def _one_of(patterns: Mapping[str, str]) -> Callable[[str], str]:
    def read(text: str) -> str:
        for value, pattern in patterns.items():
            if re.fullmatch(pattern, text.casefold().rstrip(".")):
                return value
        raise ValueError

    return read


def _construction(text: str, profile: Profile) -> int:
    if found := _TYPE.match(text.casefold()):
        return int(found[1]) if found[1].isdigit() else _NUMERALS.index(found[1]) + 1
    names = _USUAL_NAMES | {squeezed(name): at for at, name in enumerate(profile[Buildings].construction, 1)}
    if squeezed(text) not in names:
        raise ValueError
    return names[squeezed(text)]


def _count(row: Row, key: str, most: int) -> int | None:
    if _METRIC.search(row.table.headings[row.columns[key]]):
        raise ValueError
    bare = Row(row.table, {key: 0}, row.number, [_UNITS.sub("", row[key])])
    return whole_number(bare, key, most) or None


def _day(row: Row, times: Times) -> date:
    day = times.day(row, "checked_on")
    if day is None or day > timezone.localdate():
        raise ValueError
    return day


def _lines(row: Row, *keys: str) -> Iterator[str]:
    for key in keys:
        heading = row.table.headings[row.columns[key]] if key in row.columns else ""
        if (text := row[key]).casefold() in _YES:
            yield heading
        elif text.casefold() not in _NO:
            yield from filter(None, map(str.strip, re.split(r"[;|•]", text)))


def _address(row: Row) -> str:
    street = row["address"] or row["street"]
    house = identifier(row, "house", 20) if not street[:1].isdigit() or not row["address"] else ""
    unit = identifier(row, "unit", 20)
    return street and phrase(
        house, street, unit and (unit if re.match(r"#|[A-Za-z]{3}", unit) else f"#{unit}")
    )


class _Reader:
    def __init__(self, profile: Profile, times: Times) -> None:
        self.notes: list[str] = []
        self.typed: dict[str, Callable[[Row], Any]] = {
            "construction": lambda row: _construction(row["construction"], profile),
            "lightweight": lambda row: _yes_or_no(_cell(row, "lightweight")),
            "has_basement": lambda row: _yes_or_no(_cell(row, "has_basement")),
            "sprinklers": lambda row: _one_of(_SPRINKLERS)(_cell(row, "sprinklers")),
            "standpipes": lambda row: _one_of(_STANDPIPES)(_cell(row, "standpipes")),
            "stories": lambda row: _count(row, "stories", 200),
            "length": lambda row: _count(row, "length", 9999),
            "width": lambda row: _count(row, "width", 9999),
            "square_feet": lambda row: _count(row, "square_feet", 99_999_999),
            "checked_on": lambda row: _day(row, times),
        }

    def values(self, row: Row) -> dict[str, Any]:
        values: dict[str, Any] = {key: _cell(row, key) for key in _AS_TYPED.split()}
        values |= {key: identifier(row, key, 200) for key in ("by_day", "by_night") if row[key]}
        notes, hazards = [row["notes"]], list(_lines(row, "hazards", "hazmat"))
        sides = _BY.fullmatch(row["size"])
        if sides:
            values |= {"length": int(sides[1]) or None, "width": int(sides[2]) or None}
        unfit = ["size"] if row["size"] and not sides else []
        for key in (key for key in self.typed if _cell(row, key)):
            try:
                values[key] = self.typed[key](row)
            except (ValueError, MalformedError):
                unfit.append(key)
        for key in unfit:
            heading, text = row.table.headings[row.columns[key]], _cell(row, key)
            # Words about a truss must reach the line of dangers.
            kept, where = (hazards, "hazards") if key == "lightweight" else (notes, "notes")
            kept.append(f"{heading}: {text}")
            self.notes.append(
                f"{row.name}, {heading}: {quoted(text)} is not understood, and is kept in the {where}."
            )
        if "construction" in values and re.search("truss|lightweight", row["construction"], re.IGNORECASE):
            hazards.insert(0, row["construction"])
        values |= {
            "address": _address(row),
            "hazards": "\n".join(hazards),
            "other_addresses": "\n".join(_lines(row, "other_addresses")),
            "contacts": phrase("\n".join(_lines(row, "contacts")), row["phone"], between=", "),
            "notes": phrase(*notes, between="\n"),
        }
        return {key: _fitting(row, key, value) for key, value in values.items() if value not in ("", None)}


def _fitting(row: Row, key: str, value: Any) -> Any:
    longest = getattr(Preplan._meta.get_field(key), "max_length", None)
    if longest and len(value) > longest:
        raise unreadable(f"{row.name}: {quoted(value)} is too long. The most is {longest:,} characters.")
    return value


def _has_a_date(row: Row, times: Times) -> bool:
    try:
        return times.written(row, "checked_on") is not None
    except MalformedError:
        return False


def _read_sheet(table: Table, found: Mapping[str, int], profile: Profile, dates: str = "") -> Reading:
    require(table, found, "the address", "address", "street")
    if len(table.lines) > MOST_ROWS:
        raise unreadable(f"An import holds at most {MOST_ROWS:,} preplans.")
    rows, times = table.rows(found), Times(timezone.get_current_timezone(), dates)
    times.learn_date_order([row for row in rows if _has_a_date(row, times)], ["checked_on"])
    reader, reading = _Reader(profile, times), Reading(notes=[*unread(table, found), *table.notes])
    for row in rows:
        if squeezed(_address(row)):
            reading.buildings.append(Listed(row.name, reader.values(row)))
        else:
            reading.notes.append(f"{row.name} has no address, and is left out.")
    reading.notes += reader.notes
    return reading


def read_sheets(
    sheets: Sequence[tuple[Table, Mapping[str, int]]], profile: Profile, dates: str = ""
) -> list[Reading]:
    """Reads each table with its columns. A workbook's tab that has no addresses is left out."""
    some_have = any(found.keys() & {"address", "street"} for _, found in sheets)
    return [
        _read_sheet(table, found, profile, dates)
        if found.keys() & {"address", "street"} or not some_have
        else Reading(notes=[f"The sheet {quoted(table.sheet)} is left out: no column gives an address."])
        for table, found in sheets
    ]
