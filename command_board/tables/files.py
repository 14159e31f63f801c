"""From a file's bytes to its tables: finds the separator and the header, and drops what is not data."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import IO

from command_board.tables import delimited
from command_board.tables.columns import Column, recognise
from command_board.tables.decoding import decode
from command_board.tables.table import Line, Table, quoted, unreadable
from command_board.tables.workbook import MOST_COLUMNS, sheets_of
from command_board.web.limits import IMPORT_TOO_LARGE, LARGEST_IMPORT
from fireground.refusals import MalformedError, TooLargeError
from fireground.words import squeezed

HEADER_WITHIN = 30
INVISIBLE = dict.fromkeys([*range(9), *range(14, 28), 0x7F, 0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])
# How an export keeps a spreadsheet from dropping leading zeros.
KEPT_AS_TEXT = re.compile(r'="(.*)"')
REMARK = re.compile(
    r"(#(?![0-9])|(grand |sub)?totals?\b|(printed|generated|exported|updated|end of)\b|(source|notes?):"
    r"|page \d|\(?\d+ (rows|records|units|members)\b)",
    re.IGNORECASE,
)
TOTAL = re.compile(r"(grand |sub)?totals?:?", re.IGNORECASE)
RULE = re.compile(r"[-=:+_ ]+|```\w*")
TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def check_size(size: int) -> None:
    if size > LARGEST_IMPORT:
        raise TooLargeError("too_large", f"This file is too large. {IMPORT_TOO_LARGE}")


def read_tables(file: IO[bytes], columns: Sequence[Column], encoding: str = "") -> list[Table]:
    """A CSV file's table, or one for each tab of a workbook. `columns` are used to find the header."""
    data = file.read(LARGEST_IMPORT + 1)
    check_size(len(data))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise unreadable(
            "This is an old XLS workbook, or has a password. Save it as XLSX or CSV without one."
        )
    tables = (
        _from_workbook(data, columns) if data.startswith(b"PK\3\4") else _from_text(data, columns, encoding)
    )
    if not (tables := [table for table in tables if table.lines]):
        raise unreadable("This file has no rows under a header.")
    return tables


def _from_workbook(data: bytes, columns: Sequence[Column]) -> list[Table]:
    sheets = {name: lines for name, raw in sheets_of(data).items() if (lines := list(_tidied(raw)))}
    return [
        replace(_table(lines, columns, ragged=True), sheet=name if len(sheets) > 1 else "")
        for name, lines in sheets.items()
    ]


def _from_text(data: bytes, columns: Sequence[Column], encoding: str) -> list[Table]:
    text, notes = decode(data, encoding)
    opening = text[:100_000]
    separator = max(delimited.separators_for(text), key=lambda each: _fit(opening, each, columns))
    lines = list(_tidied(delimited.split(text, separator)))
    if not lines:
        return []
    table = _table(lines, columns, ragged=False)
    return [replace(table, notes=notes + table.notes)]


def _fit(text: str, separator: str, columns: Sequence[Column]) -> tuple[int, int]:
    """How good a header this separator gives. A fault in the rows is reported when they are read."""
    lines: list[Line] = []
    with suppress(MalformedError):
        lines.extend(islice(_tidied(delimited.split(text, separator)), HEADER_WITHIN))
    return max((_as_header(cells, columns) for _, cells in lines), default=(0, 0))


def _tidied(lines: Iterable[Line]) -> Iterator[Line]:
    for number, raw in lines:
        if any(raw) and any(cells := [_tidy(cell) for cell in raw]):
            yield number, cells


def _tidy(cell: str) -> str:
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", TERMINAL_COLOUR.sub("", cell).translate(INVISIBLE))
    kept = cell.startswith("=") and KEPT_AS_TEXT.fullmatch(cell)
    return " ".join((kept[1] if kept else cell).split())


def _as_header(cells: list[str], columns: Sequence[Column]) -> tuple[int, int]:
    known, filled = len(recognise(cells[:MOST_COLUMNS], columns, misspelt=False)), sum(map(bool, cells))
    return known, filled


def _header_position(lines: list[Line], columns: Sequence[Column]) -> int:
    scores = [_as_header(cells, columns) for _, cells in lines[:HEADER_WITHIN]]
    widest = max(filled for _, filled in scores)
    # A title such as "Apparatus" looks like a heading, but it stands alone above wider rows.
    wide = [(known, filled) if filled > 1 or widest == 1 else (0, 0) for known, filled in scores]
    best = max(known for known, _ in wide)
    if not best:
        alone = next((at for at, (known, _) in enumerate(scores) if known), None)
        full = next(at for at, (_, filled) in enumerate(scores) if filled * 2 > widest)
        return full if alone is None else max(alone, full)
    at = next(at for at, (known, _) in enumerate(wide) if known == best)
    return at + 1 if widest == 1 and wide[at + 1 : at + 2] == [wide[at]] else at


def _table(lines: list[Line], columns: Sequence[Column], *, ragged: bool) -> Table:
    at = _header_position(lines, columns)
    header = lines[at][1]
    if len(header) > MOST_COLUMNS and any(header[MOST_COLUMNS:]):
        raise unreadable(f"This file has more than {MOST_COLUMNS} columns.")
    headings = [cell or f"Column {index}" for index, cell in enumerate(header[:MOST_COLUMNS], 1)]
    table = Table(headings, [])
    for number, cells in lines[at + 1 :]:
        if _repeats(cells, header) or all(RULE.fullmatch(cell) for cell in cells if cell):
            continue
        if _is_remark(first := next(filter(None, cells)), cells):
            table.notes.append(f"Row {number} is left out as a remark: {quoted(first)}.")
        elif not ragged and any(cells[len(header) :]):
            raise unreadable(
                f"Row {number} has {len(cells)} cells, and the header has {len(header)}. "
                "Put quotation marks around a cell that holds the separator."
            )
        else:
            table.lines.append((number, cells))
    return table


def _is_remark(first: str, cells: list[str]) -> bool:
    sparse = sum(map(bool, cells)) <= max(2, len(cells) // 2)
    return bool(TOTAL.fullmatch(first) or (sparse and REMARK.match(first)))


def _repeats(cells: list[str], header: list[str]) -> bool:
    """A printed report has its header on every page."""
    return len(cells) == len(header) and all(
        squeezed(cell) == squeezed(heading) for cell, heading in zip(cells, header, strict=True)
    )
