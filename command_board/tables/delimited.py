"""Splits text into rows and cells."""

import csv
import io
import re
from collections.abc import Iterator

from command_board.tables.table import Line, unreadable

SEPARATORS = ("\t", ",", ";", "|")
# Excel's way of naming the separator, on a line of its own.
DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)


def separators_for(text: str) -> tuple[str, ...]:
    declared = DECLARED.match(text)
    return (declared[1],) if declared else SEPARATORS


def split(text: str, separator: str) -> Iterator[Line]:
    source: list[str] = []

    def lines() -> Iterator[str]:
        for line in io.StringIO(text, newline=None):
            source.append(line)
            yield line

    number = 0
    try:
        for number, cells in enumerate(csv.reader(lines(), delimiter=separator, skipinitialspace=True), 1):
            if len(source) > 1 and not _well_quoted(source, separator):
                raise unreadable(f"Row {number} opens a quotation mark and does not close it.")
            source.clear()
            yield number, cells
    except csv.Error:
        raise unreadable(
            f"Row {number + 1} has a cell that is far too long, or an open quotation mark."
        ) from None


def _well_quoted(source: list[str], separator: str) -> bool:
    """A cell may hold line breaks, but a stray quotation mark must not swallow the rows below it."""
    try:
        list(csv.reader(source, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
