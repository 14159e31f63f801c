"""A shapefile: shapes in its .shp, fields in its .dbf, and the projection in its .prj."""

import codecs
import io
import warnings
from collections.abc import Callable, Iterator
from itertools import zip_longest
from pathlib import PurePosixPath
from typing import Any

from command_board.sites.importing.layer import Layer, Shape, check_rows, layer_of
from command_board.tables.decoding import CODE_PAGES, decode
from command_board.tables.table import unreadable


def read(stem: str, unpacked: Callable[[str], bytes | None], encoding: str) -> Layer:
    shapes, table, index, projection, page = (
        unpacked(f"{stem}.{ending}") for ending in ("shp", "dbf", "shx", "prj", "cpg")
    )
    name, notes = PurePosixPath(stem).name, list[str]()
    if not (encoding := encoding or _code_page(page)) and table and not _rows_of(table).isascii():
        encoding, notes = _judged(_rows_of(table))
    try:
        with warnings.catch_warnings(action="ignore"):
            features = _features({"shp": shapes, "dbf": table, "shx": index}, encoding or "utf-8")
            layer = layer_of(name, features, (projection or b"").decode("utf-8-sig", "replace").strip())
    except LookupError as fault:
        if type(fault) is not LookupError:
            raise
        raise unreadable(f"“{encoding}” is not an encoding that reads this file.", "encoding") from None
    layer.table.notes.extend(notes)
    return layer


def _features(parts: dict[str, bytes | None], encoding: str) -> Iterator[tuple[dict[str, Any], Shape]]:
    import shapefile  # Imported late, since a board does not need it.

    files = {ending: io.BytesIO(content) for ending, content in parts.items() if content}
    # A field is cut at a number of bytes, which can be the middle of a letter.
    reader = shapefile.Reader(**files, encoding=codecs.lookup(encoding).name, encodingErrors="replace")
    records: Any = ()
    if "dbf" in files:
        check_rows(reader.numRecords)
        records = reader.iterRecords(deleted_as_None=True)
    names = [field[0] for field in reader.fields[1:]] if "dbf" in files else []
    record: Any
    for shape, record in zip_longest(reader.iterShapes(), records, fillvalue=False):
        if shape is False or (record is False and "dbf" in files):
            raise unreadable("This shapefile's .shp and .dbf differ in length. Export it again.")
        if record is not None:
            yield dict(zip(names, record or (), strict=True)), _geometry(shape)


def _geometry(shape: Any) -> Shape:
    try:
        return shape.__geo_interface__ if shape.points else None
    except Exception:  # noqa: BLE001  One shape that makes no sense is reported with its row.
        return None


def _code_page(declared: bytes | None) -> str:
    name = (declared or b"").decode("ascii", "ignore").upper().removeprefix("ANSI").strip()
    name = f"iso8859-{name[4:].lstrip('-')}" if name.startswith("8859") else name
    try:
        return codecs.lookup(f"cp{name}" if name.isdigit() else name).name
    except (LookupError, ValueError):
        return ""


def _rows_of(table: bytes) -> bytes:
    return table[int.from_bytes(table[8:10], "little") :]


def _judged(rows: bytes) -> tuple[str, list[str]]:
    """With no .cpg, the text itself must show its encoding."""
    words = b" ".join({word: None for word in rows.replace(b"\0", b" ").split() if not word.isascii()})
    text, _ = decode(words)
    pages = ("utf-8", *CODE_PAGES)
    page = next(each for each in pages if words.decode(each, "replace").rstrip("\x1a") == text)
    return page, [] if page == "utf-8" else [f"The text was read as {CODE_PAGES[page]}."]
