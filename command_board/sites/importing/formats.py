"""Tells a file's format from its content, and reads its layers."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePosixPath
from typing import IO

from command_board.sites.importing import geojson, geopackage, kml, shapefiles
from command_board.sites.importing.layer import Layer, check_rows
from command_board.tables.columns import Column
from command_board.tables.files import check_size, read_tables
from command_board.tables.table import unreadable
from command_board.web.limits import LARGEST_IMPORT
from fireground.refusals import RefusedError, TooLargeError

MB = 1024 * 1024
LARGEST_UNPACKED = 200 * MB
# For the formats that are read whole into memory, where they take many times their size.
LARGEST_WHOLE = 80 * MB
# A shapefile's table is mostly padding, and packs to about a fiftieth of its size.
TIGHTEST_PACKING = 200
MOST_MEMBERS = 500
FORMATS = "CSV, XLSX, GeoJSON, KML, KMZ, a zipped shapefile or a GeoPackage"
ZIP = b"PK\3\4"
# In a zip with several of these, the first kind is read. A text file beside a shapefile is only its notes.
PACKED = ((".gpkg",), (".geojson", ".json"), (".kml",), (".csv", ".tsv"))
MISTAKES = {
    b"\0\0\x27\x0a": "This is only a shapefile's .shp. Zip it together with its .dbf, .shx and .prj.",
    b"PMTiles": "This is a base map. Import it as one.",
}


def read_layers(file: IO[bytes], columns: Sequence[Column], encoding: str = "") -> list[Layer]:
    data = file.read(LARGEST_IMPORT + 1)
    check_size(len(data))
    layers = _unzipped(data, columns, encoding) if data.startswith(ZIP) else _plain(data, columns, encoding)
    if not (layers := [each for each in layers if each.table.lines]):
        raise unreadable("This file holds no features.")
    check_rows(sum(len(each.table.lines) for each in layers))
    return layers if layers[1:] else [replace(layers[0], table=replace(layers[0].table, sheet=""))]


@contextmanager
def _reading(format_name: str) -> Iterator[None]:
    try:
        yield
    except RefusedError:
        raise
    except Exception:  # noqa: BLE001  Each library fails in many ways on a damaged file.
        raise unreadable(f"This {format_name} is damaged or cut short. Export it again.") from None


def _plain(data: bytes, columns: Sequence[Column], encoding: str) -> list[Layer]:
    for mark, sentence in MISTAKES.items():
        if data.startswith(mark):
            raise unreadable(sentence)
    if data.startswith(b"SQLite format 3\0"):
        with _reading("GeoPackage"):
            return geopackage.read(data)
    # Past any byte-order mark, and the zeros of UTF-16.
    opening = re.sub(rb"^[\xef\xbb\xbf\xfe\xff\x1e]+|[\s\0]", b"", data[:400])
    if opening.startswith((b"{", b"[{")):
        with _reading("GeoJSON file"):
            return geojson.read(data, encoding)
    if opening.startswith(b"<"):
        with _reading("KML file"):
            return kml.read(data, encoding)
    return _spreadsheet(data, columns, encoding)


def _spreadsheet(data: bytes, columns: Sequence[Column], encoding: str) -> list[Layer]:
    if not data.startswith(ZIP):
        # Check before the work of reading it. The count is halved because some programs double each line
        # break.
        check_rows(data.count(b"\n") // 2)
    return [Layer(table) for table in read_tables(io.BytesIO(data), columns, encoding)]


def _unzipped(data: bytes, columns: Sequence[Column], encoding: str) -> list[Layer]:
    with _reading("zip file"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "[Content_Types].xml" in archive.namelist():
            return _spreadsheet(data, columns, encoding)
        members = _members(archive, len(data))

        def unpacked(name: str) -> bytes | None:
            if name not in members:
                return None
            # Given a size, zipfile stops there, however much more the compressed data would expand to.
            with archive.open(members[name]) as member:
                return member.read(members[name].file_size)

        if stems := [name.removesuffix(".shp") for name in members if name.endswith(".shp")]:
            with _reading("shapefile"):
                return [shapefiles.read(stem, unpacked, encoding) for stem in stems]
        for endings in PACKED:
            if names := [name for name in members if name.endswith(endings)]:
                if sum(members[name].file_size for name in names) > LARGEST_WHOLE:
                    raise TooLargeError("too_large", "Only a shapefile may unpack to more than 80 MB.")
                return [
                    replace(layer, table=replace(layer.table, sheet=layer.table.sheet or name))
                    for name in names
                    for layer in _plain(unpacked(name) or b"", columns, encoding)
                ]
    raise unreadable(f"This zip holds no map data that can be read. Use {FORMATS}.")


def _members(archive: zipfile.ZipFile, packed: int) -> dict[str, zipfile.ZipInfo]:
    parts = archive.infolist()
    size = sum(part.file_size for part in parts)
    if len(parts) > MOST_MEMBERS:
        raise TooLargeError("too_large", f"This zip holds more than {MOST_MEMBERS} files.")
    if size > (most := min(LARGEST_UNPACKED, max(LARGEST_IMPORT, TIGHTEST_PACKING * packed))):
        raise TooLargeError(
            "too_large", f"This zip unpacks to {size // MB:,} MB. One of its size may hold {most // MB} MB."
        )
    if any(part.flag_bits & 1 for part in parts):
        raise unreadable("This zip has a password. Zip the files again without one.")
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise unreadable("This zip is packed in an unusual way. Zip the files again with the usual settings.")
    # A Mac adds a hidden twin of each file.
    return {
        each.filename.lower(): each for each in parts if not PurePosixPath(each.filename).name.startswith(".")
    }
