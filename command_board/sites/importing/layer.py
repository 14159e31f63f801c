"""A file of any format, once read: a table, and perhaps a shape for each of its rows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from command_board.tables.table import Table, unreadable
from command_board.tables.workbook import MOST_COLUMNS
from fireground.refusals import TooLargeError

MOST_ROWS = 500_000
LONGEST_TEXT = 1000
WGS_84 = "EPSG:4326"

# A GeoJSON geometry, not yet checked. None where the row has none.
Shape = Any


@dataclass(frozen=True)
class Layer:
    table: Table
    # None for a spreadsheet, whose positions are in its columns.
    shapes: list[Shape] | None = None
    # As the file declares it, in any form that PROJ reads.
    projection: str = ""


def check_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise TooLargeError(
            "too_large", f"This file has too many rows. An import holds at most {MOST_ROWS:,}."
        )


def layer_of(name: str, features: Iterable[tuple[Mapping[str, Any], Shape]], projection: str) -> Layer:
    """Features are numbered from 1, and each field that any of them has is a column."""
    columns: dict[str, int] = {}
    lines, shapes = [], []
    for number, (fields, shape) in enumerate(features, 1):
        check_rows(number)
        for field in fields:
            columns.setdefault(field, len(columns))
        if len(columns) > MOST_COLUMNS:
            raise unreadable(f"This file has more than {MOST_COLUMNS} fields.")
        lines.append((number, [_text(fields.get(field)) for field in columns]))
        shapes.append(shape)
    return Layer(Table([_text(each) for each in columns], lines, _text(name)), shapes, projection)


def _text(value: object) -> str:
    if value is None or isinstance(value, bytes | dict | list):
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    text = " ".join(str(value)[:LONGEST_TEXT].split())
    return text if text.isprintable() else "".join(filter(str.isprintable, text))
