"""Reads a table's rows as apparatus or as members. It touches no database."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from command_board.rosters.columns import APPARATUS, MEMBERS
from command_board.rosters.naming import Listed, renamed_by_type
from command_board.rosters.unit_types import unit_type_for
from command_board.tables.columns import recognise, require, unread
from command_board.tables.numbers import identifier, whole_number
from command_board.tables.table import Row, Table, quoted, unreadable
from fireground.profile import Profile
from fireground.words import squeezed
from resources.models import LARGEST_TANK, Member
from resources.units.call_signs import LONGEST_CALL_SIGN, canonical_call_sign

MOST_ROWS = 20_000
SUBHEADING = re.compile(r"(station|company|co\.?) ?#?\d+\b.*", re.IGNORECASE)
SUFFIX = re.compile(r"(jr|sr|ii|iii|iv|md|rn|emt|phd)\.?", re.IGNORECASE)
TAGS = {
    **dict.fromkeys(("green", "g", "interior", "yes", "y", "true", "x"), Member.Tag.GREEN),
    **dict.fromkeys(("red", "r", "exterior", "exterioronly", "no", "n", "false"), Member.Tag.RED),
    **dict.fromkeys(("observer", "o", "obs", "ridealong", "visitor"), Member.Tag.OBSERVER),
}


@dataclass(frozen=True)
class Listing:
    row: str
    # Only what the row gives: a blank cell erases nothing.
    facts: dict[str, Any]


@dataclass
class Roster:
    kind: str
    listings: list[Listing] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def kind_of(table: Table) -> str | None:
    """A column headed Name or Unit is found in both kinds of roster, so the names themselves decide."""
    units, people = recognise(table.headings, APPARATUS), recognise(table.headings, MEMBERS)
    if "last_name" in people:
        return "members"
    if "name" in people and not {"tank_gallons", "usual_staffing"} & units.keys():
        names = [row["name"] for row in table.rows(people)[:100] if row["name"]]
        if sum(any(map(str.isdigit, name)) for name in names) * 2 < len(names):
            return "members"
    return "apparatus" if "call_sign" in units else None


def read_roster(table: Table, kind: str, columns: Mapping[str, int], profile: Profile) -> Roster:
    if kind == "members":
        require(table, columns, "the members' names", "name", "last_name")
    else:
        require(table, columns, "the call signs or the members' names", "call_sign")
    if len(table.lines) > MOST_ROWS:
        raise unreadable(
            f"This file has {len(table.lines):,} rows, and a roster holds at most {MOST_ROWS:,}."
        )
    roster = Roster(kind, notes=unread(table, columns) + table.notes)
    rows = table.rows(columns)
    listed = ((row["call_sign"], unit_type_for(row["type"], profile)) for row in rows)
    renamed, renamings = renamed_by_type(listed, profile)
    roster.notes += renamings
    if kind == "members" and "tag" not in columns:
        roster.notes.append(
            "No column gives tags, so new members have red ones: they are not cleared to enter."
        )
    for row in rows:
        filled = [cell for cell in row.cells if cell]
        if len(filled) == 1 and SUBHEADING.fullmatch(filled[0]):
            roster.notes.append(f"{row.name} is left out as a heading: {quoted(filled[0])}.")
        elif facts := _member(row, roster.notes) if kind == "members" else _apparatus(row, profile, renamed):
            given = {name: value for name, value in facts.items() if value not in (None, "", [])}
            roster.listings.append(Listing(row.name, given))
        else:
            roster.notes.append(
                f"{row.name} is left out: it names {'nobody' if kind == 'members' else 'no unit'}."
            )
    if not roster.listings:
        raise unreadable(f"No row gives {'a name' if kind == 'members' else 'a call sign'}.", "column")
    return roster


def _apparatus(row: Row, profile: Profile, renamed: Mapping[Listed, str]) -> dict[str, Any]:
    if not row["call_sign"]:
        return {}
    try:
        call_sign = canonical_call_sign(identifier(row, "call_sign", LONGEST_CALL_SIGN), profile)
    except ValueError as fault:
        raise row.fault("call_sign", f"is not a call sign. {fault}") from None
    kind = unit_type_for(row["type"], profile)
    return {
        "call_sign": renamed.get((row["call_sign"], kind), call_sign),
        "type": kind,
        "usual_staffing": whole_number(row, "usual_staffing", 99),
        "tank_gallons": whole_number(row, "tank_gallons", LARGEST_TANK),
        "agency": row.text("agency", 100),
        "station": identifier(row, "station", 100),
    }


def _member(row: Row, notes: list[str]) -> dict[str, Any]:
    if not squeezed(name := _name(row)):
        return {}
    tag = TAGS.get(squeezed(row["tag"]).removesuffix("tag"))
    if row["tag"] and not tag:
        notes.append(row.fault("tag", "is not green, red or observer, and is left out.").message)
    return {
        "name": name,
        "member_id": identifier(row, "member_id", 40),
        "department": row.text("department", 100),
        "tag": tag and tag.value,
        "teams": teams_in(row.text("teams", 400)),
    }


def _name(row: Row) -> str:
    """First name first, however the file has it."""
    if row["last_name"] and (row["first_name"] or not row["name"]):
        return f"{row.text('first_name', 70)} {row.text('last_name', 70)}".strip()
    whole = row.text("name", 150 if not row["last_name"] else 70) or row.text("first_name", 70)
    last, _, first = (part.strip() for part in whole.partition(","))
    if first and "," not in first and not SUFFIX.fullmatch(first):
        return f"{first} {last}".strip()
    # If there is a column of last names, the column headed Name holds the first name.
    return whole if row["last_name"] in whole else f"{whole} {row.text('last_name', 70)}"


def teams_in(text: str) -> list[str]:
    return list(dict.fromkeys(team.strip() for team in re.split(r"[,;/|]", text) if team.strip()))
