"""The three kinds of map data: their columns, and what a row of each becomes."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from command_board.sites.importing.shapes import POSITION_COLUMNS, SHAPE
from command_board.sites.models import AddressPoint, Footprint, Hydrant
from command_board.sites.spelling import parse
from command_board.tables.columns import Column
from command_board.tables.table import Row
from fireground.words import phrase, squeezed

# A model's fields by name.
Record = dict[str, Any]

# No hydrant flows this much. Real files have dates and part numbers in this column.
IMPOSSIBLE_GPM = 10_000
LITRES_IN_A_GALLON = 3.785411784
FLOW = re.compile(
    r"\+?([0-9]{1,3}(?:[,.'’ ][0-9]{3})+|[0-9]{1,9})(?:[.,]([0-9]*))?(?:e\+?0?([0-9]))? ?([a-z/ .]*)"
)
DRESSED = re.compile(r"([1-9][0-9]{0,2}(?:[,.'’ ][0-9]{3})+|[0-9]+)(?:[.,]0+)?")
PER_SECOND = re.compile(r"\bl ?/ ?s|\blps\b|lit(re|er)s? (per |/ ?)s")
PER_MINUTE = re.compile(r"\bl ?/ ?m|\blpm\b|lit(re|er)s? (per |/ ?)m")
OUT = re.compile(
    r"\b(out|oos|o/s|inactive|in ?op\w*|non.?op\w*|not (in|work|op|act|us)\w*|dead|broken|defective|damaged"
    r"|abandon\w*|removed|retired|bagged|closed|off|proposed|planned|unusable|unavailable|fail\w*|frozen)\b"
)
DRAFT = re.compile(
    r"\b(draft\w*|dry.?hydrant|pond|lake|river|creek|stream|cistern|tank|reservoir|static)\b|^dry$"
)
YES, NO = {"y", "yes", "t", "true", "1", "x"}, {"n", "no", "f", "false", "0"}


@dataclass(frozen=True)
class Kind:
    key: str
    plural: str
    model: Any
    columns: tuple[Column, ...]
    # A row's fields, less its position. A field with no column is left out, and so stays as it is stored.
    read: Callable[[Row], Record]
    # The field that tells apart two records at the same position.
    name: str = ""
    outlines: bool = False

    @property
    def fields(self) -> list[Column]:
        """The columns of a file whose features have shapes of their own."""
        return [each for each in self.columns if each not in POSITION_COLUMNS]


def _plain(number: str) -> str:
    """Without the decimal places or the groups of thousands that a spreadsheet gave it."""
    found = DRESSED.fullmatch(number)
    return re.sub(r"[^0-9]", "", found[1]) if found else number


def _hydrant(row: Row) -> Record:
    record: Record = {"label": _plain(row["id"])[:60]}
    has = row.columns.keys()
    if has & {"location", "description"}:
        record["location"] = (row["location"] or row["description"])[:200]
    if "flow" in has:
        record["gpm"] = _gpm(row["flow"], row.table.headings[row.columns["flow"]])
    if "colour" in has:
        record["colour"] = row["colour"][:60]
    if "type" in has:
        record["draft"] = bool(DRAFT.search(row["type"].lower().replace("_", " ")))
    if has & {"in_service", "out_of_service"}:
        status, out = (row[key].lower().replace("_", " ") for key in ("in_service", "out_of_service"))
        record["listed_out"] = status in NO or out in YES or bool(OUT.search(f"{status} {out}"))
    return record


def _gpm(cell: str, heading: str) -> int | None:
    found = FLOW.fullmatch(unicodedata.normalize("NFKC", cell[:40]).lower().lstrip("'"))
    if not found:
        return None
    flow = float(f"{re.sub(r'[^0-9]', '', found[1])}.{found[2] or 0}e{found[3] or 0}")
    unit = found[4] or heading.lower().replace("_", " ")
    if PER_SECOND.search(unit):
        flow *= 60 / LITRES_IN_A_GALLON
    elif PER_MINUTE.search(unit):
        flow /= LITRES_IN_A_GALLON
    elif found[4] and not found[4].startswith("g"):
        return None
    return round(flow) if 1 <= flow < IMPOSSIBLE_GPM else None


def _address(row: Row) -> Record:
    whole, number, street = row["address"], _plain(row["number"]), row["street"]
    # "Address" heads the whole of it in some files, and only the number or only the street in others.
    if whole.isdecimal() and street:
        whole, number = "", whole
    if not whole and street:
        before = "" if street.lower().startswith(f"{row['prefix']} ".lower()) else row["prefix"]
        after = [
            row[key] for key in ("suffix", "direction") if row[key].lower() not in street.lower().split()[1:]
        ]
        whole = phrase(before, street, *after)
    if not squeezed(whole):
        return {"address": ""}
    if number != "0" and number.lower() not in whole.lower().split() and not whole.startswith(number):
        whole = f"{number} {whole}"
    if (unit := row["unit"]) and not parse(whole).unit:
        whole += f" {unit}" if parse(f"1 A {unit}").unit else f" #{unit}"
    parts = parse(whole[:200])
    town = {"town": row["town"][:80]} if "town" in row.columns else {}
    return {"address": whole[:200], "street": parts.street[:200], "house": parts.house} | town


HYDRANTS = Kind(
    "hydrants",
    "hydrants",
    Hydrant,
    (
        *POSITION_COLUMNS,
        Column.of(
            "id",
            "Number",
            "hydrant id, hydrant number, hyd id, hyd number, facility id, asset id, unit id, id, number,"
            "label, ref, hydrant, name",
        ),
        Column.of(
            "location",
            "Where it is",
            "address, street address, full address, location, intersection, street, street name",
        ),
        Column.of(
            "description",
            "Where it is, if that is blank",
            "location, location description, loc desc, description",
        ),
        Column.of(
            "flow",
            "Flow",
            "flow at 20 psi, gpm at 20 psi, flow 20, rated flow, available flow, gpm, flow gpm, flow,"
            "flow rate, flow rate gpm, fire flow, test flow, capacity, flow lpm, flow l/min, flow lps,"
            "flow l/s, lpm",
        ),
        Column.of(
            "colour", "Colour", "bonnet colour, bonnet color, bonnet, cap colour, cap color, colour, color"
        ),
        Column.of(
            "in_service",
            "Status, or in service",
            "in service, service status, status, operable, operational, active, enabled,"
            "lifecycle status, condition",
        ),
        Column.of(
            "out_of_service", "Out of service", "out of service, oos, out of serv, out of ser, inoperable"
        ),
        Column.of(
            "type", "Type", "source type, hydrant type, hyd type, water source, type, kind, source, style"
        ),
    ),
    _hydrant,
    name="label",
)
ADDRESSES = Kind(
    "addresses",
    "addresses",
    AddressPoint,
    (
        *POSITION_COLUMNS,
        Column.of(
            "address",
            "Whole address",
            "full address, full addr, address, site address, site addr, street address, situs address,"
            "situs, address 1, address line 1, addr full, add full, addr, location",
        ),
        Column.of(
            "number",
            "House number",
            "house number, address number, add number, addr number, addrnum, addressnum, addr housenumber,"
            "street number, st number, housenum, number",
        ),
        Column.of("prefix", "Direction before", "st predir, predir, pre direction, prefix, street prefix"),
        Column.of(
            "street",
            "Street",
            "full street name, full st name, full street, street, street name, st name, addr street,"
            "road name, road",
        ),
        Column.of(
            "suffix", "Street type", "st postyp, street type, st type, suffix, street suffix, post type"
        ),
        Column.of(
            "direction", "Direction after", "st posdir, postdir, post direction, suffix direction, sufdir"
        ),
        Column.of("unit", "Unit", "unit, unit number, apartment, apt, suite, addr unit"),
        Column.of(
            "town", "Town", "city, town, post comm, community, municipality, inc muni, addr city, locality"
        ),
        Column.of("name", "Name, where nothing else gives the address", "name"),
    ),
    lambda row: _address(row if row.columns.keys() & {"address", "street"} else _by_name(row)),
    name="address",
)
BUILDINGS = Kind("buildings", "building footprints", Footprint, (SHAPE,), lambda _row: {}, outlines=True)
KINDS = {kind.key: kind for kind in (HYDRANTS, ADDRESSES, BUILDINGS)}


def _by_name(row: Row) -> Row:
    """A placemark may have nothing but its name."""
    return Row(row.table, {**row.columns, "address": row.columns["name"]}, row.number, row.cells)
