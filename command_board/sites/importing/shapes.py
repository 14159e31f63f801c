"""A row's point or outlines, in the file's own units, from its shape or from its cells."""

import math
import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from geomet import wkt

from command_board.sites.geometry import middle
from command_board.sites.importing.layer import Shape
from command_board.tables.columns import Column
from command_board.tables.table import Row, Table, quoted

# East, then north. A point is a ring with one corner.
Ring = list[tuple[float, float]]

MOST_CORNERS = 5000
SHAPE = Column.of(
    "shape",
    "Shape, or both coordinates",
    "wkt, geometry, the geom, geom, shape, coordinates, lat long, lat lon, lat lng, gps, geolocation, point",
)
POSITION_COLUMNS = (
    Column.of(
        "latitude",
        "Latitude, or Y",
        "latitude, lat, lat dd, gps lat, y, point y, y coord, y coordinate, northing",
    ),
    Column.of(
        "longitude",
        "Longitude, or X",
        "longitude, lon, long, lng, lon dd, long dd, gps lon, gps long, x, point x, x coord,"
        "x coordinate, easting",
    ),
    SHAPE,
)
PART = r"([0-9]{1,3}(?:[.,][0-9]+)?)"
DEGREES = re.compile(
    rf"([NSEW-]?) ?{PART}(?:[°oD: ]+{PART}(?:['’\u2032M: ]+{PART})?)?[°o'’\u2032\"” ]*([NSEW]?)"
)
GROUPED = re.compile(r"-?[0-9]{1,3}(([, '’])[0-9]{3})(\2[0-9]{3})*([.,][0-9]+)?")


PAIR_OR_POINT = re.compile(
    r"\(?-?[0-9]{1,2}\.[0-9]{3,}, ?-?[0-9]{1,3}\.[0-9]{3,}\)?|(MULTI)?(POINT|POLYGON) ?\(.*"
)


def with_position_found(table: Table, columns: Mapping[str, int]) -> Mapping[str, int]:
    """Where no heading names the position, its cells may show it. Open data often heads it Location."""
    if columns.keys() & {"latitude", "longitude", "shape"}:
        return columns
    cells = (each for _, line in table.lines[:20] for each in enumerate(line[: len(table.headings)]))
    at = next((at for at, cell in cells if PAIR_OR_POINT.fullmatch(cell)), None)
    return (
        columns
        if at is None
        else {key: index for key, index in columns.items() if index != at} | {"shape": at}
    )


class NoPositionError(ValueError):
    """Its text finishes a sentence that begins with the row's name."""


def rings_of(shape: Shape, *, outlines: bool) -> list[Ring]:
    if not shape:
        raise NoPositionError("has no position")
    try:
        kind, rings = _rings(shape)
    except (AttributeError, IndexError, KeyError, OverflowError, RecursionError, TypeError, ValueError):
        raise NoPositionError("has a shape that cannot be read") from None
    if not rings or (outlines and kind != "Polygon"):
        raise NoPositionError("is not an outline" if outlines else "is not a point")
    if not all(math.isfinite(x + y) for ring in rings for x, y in ring):
        raise NoPositionError("has a coordinate that is not a number")
    if not outlines:
        # A parcel's address is placed at its middle.
        return [rings[0] if kind == "Point" else [middle(rings[0])[::-1]]]
    if any(len(ring) > MOST_CORNERS for ring in rings):
        raise NoPositionError(f"has more than {MOST_CORNERS:,} corners")
    return rings


def _rings(shape: Any) -> tuple[str, list[Ring]]:
    if shape["type"] == "GeometryCollection":
        return max(map(_rings, shape["geometries"]), key=lambda each: (bool(each[1]), each[0] == "Polygon"))
    kind = shape["type"].removeprefix("Multi")
    if kind not in ("Point", "Polygon"):
        return kind, []
    parts = shape["coordinates"] if kind != shape["type"] else [shape["coordinates"]]
    # A courtyard is left out: only the outer walls are kept.
    rings = ([part] if kind == "Point" else part[0] for part in parts)
    return kind, [[(float(corner[0]), float(corner[1])) for corner in ring] for ring in rings if ring]


def shape_in_cells(row: Row) -> Shape:
    latitude, longitude, both = row["latitude"], row["longitude"], row["shape"]
    if not (latitude or longitude):
        if re.match(r"(SRID|POINT|POLYGON|MULTI|LINE|GEOMETRY)", both, re.IGNORECASE):
            return _from_text(both)
        if len(pair := re.split(r" ?[,;] ?| ", both.strip("()[] "))) != 2:
            raise NoPositionError(f"has {quoted(both)} for its position" if both else "has no position")
        latitude, longitude = pair
    return {"type": "Point", "coordinates": (_number(longitude, "longitude"), _number(latitude, "latitude"))}


def _from_text(text: str) -> Shape:
    try:
        return wkt.loads(re.sub(r" ?\b(ZM|Z|M) ?\(", " (", text.upper()))
    except Exception:  # noqa: BLE001  The library fails in many ways, and each is a fault of this row alone.
        raise NoPositionError("has a shape that cannot be read") from None


def _number(cell: str, what: str) -> float:
    try:
        return float(cell)
    except ValueError:
        text = unicodedata.normalize("NFKC", cell[:60]).replace("−", "-").replace("–", "-").lstrip("'+")
    text = re.sub(r"^\((.*)\)$|^(.*)-$", lambda found: f"-{found[1] or found[2]}", text)
    if found := DEGREES.fullmatch(text):
        degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in found.groups()[1:4])
        if minutes < 60 and seconds < 60:
            sign = -1 if {found[1], found[5]} & {"-", "S", "W"} else 1
            return sign * (degrees + minutes / 60 + seconds / 3600)
    if found := GROUPED.fullmatch(text):
        text = text.replace(found[2], "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise NoPositionError(f"has {quoted(cell)} for its {what}" if cell else f"has no {what}") from None
