"""From a file's layers to the records to store. Nothing is written until all of it has been read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from command_board.sites.geometry import Point, middle
from command_board.sites.importing.kinds import ADDRESSES, HYDRANTS, Kind, Record
from command_board.sites.importing.layer import Layer
from command_board.sites.importing.projections import heart_of, impossible, in_degrees, is_far, mistyped
from command_board.sites.importing.shapes import (
    NoPositionError,
    Ring,
    rings_of,
    shape_in_cells,
    with_position_found,
)
from command_board.tables.columns import recognise, require
from command_board.tables.table import Row, quoted, unreadable
from fireground.words import listing, squeezed

PLACES = 6
FAR_ROWS_NAMED = 10


@dataclass
class Reading:
    kind: Kind
    # By position and name, so that a row which is there twice counts once.
    records: dict[tuple[object, ...], Record] = field(default_factory=dict)
    # For each row that is left out, its number and a sentence.
    faults: list[tuple[int, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def leave_out(self, row: Row, cause: object) -> None:
        self.faults.append((row.number, f"{row.name} {cause}."))


def key_of(kind: Kind, record: Record) -> tuple[object, ...]:
    return record["latitude"], record["longitude"], record.get(kind.name, "")


def chosen_layer(kind: Kind, layers: list[Layer], name: str = "") -> Layer:
    """The one that is named, or else the likeliest to hold this kind of data."""
    if name:
        named = next((each for each in layers if squeezed(each.table.sheet) == squeezed(name)), None)
        if named is None and layers[1:]:
            raise unreadable(f"No layer is named {quoted(name)}. There are {_names(layers)}.", "layer")
        return named or layers[0]

    def fit(layer: Layer) -> tuple[bool, bool, int, int]:
        outlines = "Polygon" in str(next(filter(None, layer.shapes or ()), "Polygon" * kind.outlines))
        known = len(recognise(layer.table.headings, kind.columns))
        return (
            outlines == kind.outlines,
            kind.key[:5] in layer.table.sheet.lower(),
            known,
            len(layer.table.lines),
        )

    return max(layers, key=fit)


def other_layers(layers: list[Layer], read: Layer) -> list[str]:
    others = [each for each in layers if each is not read]
    return [f"Only {quoted(read.table.sheet)} is read, and not {_names(others)}."] if others else []


def _names(layers: list[Layer]) -> str:
    return listing(quoted(each.table.sheet) for each in layers[:12])


def read(kind: Kind, layer: Layer, columns: Mapping[str, int], projection: str = "") -> Reading:
    table, reading = layer.table, Reading(kind, notes=list(layer.table.notes))
    if layer.shapes is None:
        columns = with_position_found(table, columns)
        require(
            table, columns, "the outline, as WKT" if kind.outlines else "the latitude", "latitude", "shape"
        )
        require(table, columns, "the longitude", "longitude", "shape")
    if kind is ADDRESSES:
        require(table, columns, "the address", "address", "street", "name")
    shaped = list(_shaped(reading, layer, columns))
    rings = in_degrees([ring for _, ring in shaped], projection or layer.projection)
    placed = list(_placed(reading, [row for row, _ in shaped], rings))
    repeats = 0
    for row, position in _plausible(reading, placed):
        record = kind.read(row) | position
        if kind is ADDRESSES and not record["address"]:
            reading.leave_out(row, "has no address")
        elif reading.records.setdefault(key := key_of(kind, record), record) is not record:
            _keep_the_worse(reading.records[key], record)
            repeats += 1
    reading.faults.sort()
    if not reading.records:
        first = " ".join(sentence for _, sentence in reading.faults[:3])
        raise unreadable(f"No row of this file can be used for {kind.plural}. {first}")
    if repeats:
        reading.notes.append(f"Rows that repeat another, and count once: {repeats:,}.")
    if kind is HYDRANTS:
        reading.notes += _about_flows(reading, [row for row, _ in placed], columns)
    return reading


def _shaped(reading: Reading, layer: Layer, columns: Mapping[str, int]) -> Iterator[tuple[Row, Ring]]:
    for index, row in enumerate(layer.table.rows(columns)):
        try:
            shape = shape_in_cells(row) if layer.shapes is None else layer.shapes[index]
            yield from ((row, ring) for ring in rings_of(shape, outlines=reading.kind.outlines))
        except NoPositionError as cause:
            reading.leave_out(row, cause)


def _placed(reading: Reading, rows: list[Row], rings: list[Ring]) -> Iterator[tuple[Row, Record]]:
    for row, ring in zip(rows, rings, strict=True):
        if cause := next(filter(None, (impossible(*corner) for corner in ring)), ""):
            reading.leave_out(row, cause)
            continue
        corners = [[round(x, PLACES), round(y, PLACES)] for x, y in ring]
        if not reading.kind.outlines:
            yield row, {"latitude": corners[0][1], "longitude": corners[0][0]}
            continue
        outline = [
            each for each, after in zip(corners, corners[1:] + corners[:1], strict=True) if each != after
        ]
        if len(outline) < 3:
            reading.leave_out(row, "has fewer than three corners")
            continue
        latitude, longitude = (round(each, PLACES) for each in middle(outline))
        yield row, {"latitude": latitude, "longitude": longitude, "outline": outline}


def _plausible(reading: Reading, placed: list[tuple[Row, Record]]) -> Iterator[tuple[Row, Record]]:
    points = [Point(position["latitude"], position["longitude"]) for _, position in placed]
    heart, far = heart_of(points) if points else Point(0, 0), []
    for (row, position), point in zip(placed, points, strict=True):
        if is_far(point, heart):
            if cause := mistyped(point, heart):
                reading.leave_out(row, cause)
                continue
            far.append(str(row.number))
        yield row, position
    if far:
        named = ", ".join(far[:FAR_ROWS_NAMED]) + "…" * (len(far) > FAR_ROWS_NAMED)
        reading.notes.append(f"These rows are kept, but lie over 300 miles from the rest: {named}.")


def _keep_the_worse(kept: Record, repeat: Record) -> None:
    """If two rows disagree about one hydrant, keeps the one that promises less water."""
    if repeat.get("listed_out"):
        kept["listed_out"] = True
    if repeat.get("gpm"):
        kept["gpm"] = min(kept["gpm"] or repeat["gpm"], repeat["gpm"])


def _about_flows(reading: Reading, rows: list[Row], columns: Mapping[str, int]) -> Iterator[str]:
    if "flow" not in columns:
        yield "No column gives a flow."
    elif wrong := [row for row in rows if row["flow"] and HYDRANTS.read(row)["gpm"] is None]:
        zeros = [row for row in wrong if not row["flow"].strip("0.,")]
        others = [row for row in wrong if row["flow"].strip("0.,")]
        if others:
            example = f"{quoted(others[0]['flow'])} in row {others[0].number}"
            yield f"Flows that no hydrant could give, such as {example}, and so unknown: {len(others):,}."
        if zeros:
            yield f"Flows of 0, taken as not tested and so unknown: {len(zeros):,}."
    if out := sum(bool(each.get("listed_out")) for each in reading.records.values()):
        yield f"Listed as out of service: {out:,}."
