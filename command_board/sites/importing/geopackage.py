"""A GeoPackage, which is a SQLite file with a table for each layer."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from geomet import wkb

from command_board.sites.importing.layer import Layer, Shape, layer_of
from command_board.tables.table import unreadable

LONGEST_VALUE = 4 * 1024 * 1024
MOST_SECONDS = 120
# The bytes of the box that comes before a shape, by the kind that its flags name.
BOX_SIZES = (0, 32, 48, 48, 64)
LAYERS = """
    SELECT g.table_name, g.column_name, s.organization, s.organization_coordsys_id, s.definition
    FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id) LIMIT 100
"""


def read(data: bytes) -> list[Layer]:
    with closing(sqlite3.connect(":memory:")) as database:
        # A file that was left in WAL mode opens from memory only once its header says otherwise.
        database.deserialize(data[:18] + b"\1\1" + data[20:])
        database.text_factory = lambda text: text.decode(errors="replace")
        database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, LONGEST_VALUE)
        deadline = time.monotonic() + MOST_SECONDS
        database.set_progress_handler(lambda: time.monotonic() > deadline, 100_000)
        database.execute("PRAGMA trusted_schema=OFF")
        # A view is a query that the file's author wrote, and it could run for ever. Only tables are read.
        listed = database.execute("SELECT lower(name) FROM sqlite_master WHERE type = 'table'")
        tables = {name for (name,) in listed}
        if not {"gpkg_geometry_columns", "gpkg_spatial_ref_sys"} <= tables:
            raise unreadable("This is a SQLite file, but not a GeoPackage with features.")
        return [
            layer_of(table, _features(database, table, column), _projection(*system))
            for table, column, *system in database.execute(LAYERS).fetchall()
            if table.lower() in tables
        ]


def _projection(authority: str | None, code: int | None, definition: str | None) -> str:
    if authority and authority.upper() in ("EPSG", "ESRI"):
        return f"{authority.upper()}:{code}"
    return "" if (definition or "undefined").lower() == "undefined" else str(definition)


def _features(
    database: sqlite3.Connection, table: str, column: str
) -> Iterator[tuple[dict[str, Any], Shape]]:
    rows = database.execute('SELECT * FROM "{}"'.format(table.replace('"', '""')))  # noqa: S608
    names = [each[0] for each in rows.description]
    at = [name.lower() for name in names].index(column.lower())
    del names[at]
    for row in rows:
        yield dict(zip(names, row[:at] + row[at + 1 :], strict=True)), _shape(row[at])


def _shape(blob: Any) -> Shape:
    try:
        return wkb.loads(blob[8 + BOX_SIZES[blob[3] >> 1 & 7] :])
    except Exception:  # noqa: BLE001  One shape that makes no sense is reported with its row.
        return None
