"""Reads each tab of an XLSX workbook as rows of text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from typing import Any

from command_board.tables.table import Line, unreadable
from fireground.refusals import RefusedError, TooLargeError

MB = 1024 * 1024
LARGEST_UNPACKED = 100 * MB
# Real workbooks pack to about a tenth of their size.
TIGHTEST_PACKING = 100
MOST_COLUMNS = 256
MOST_ROWS = 1_048_576


def sheets_of(data: bytes) -> dict[str, list[Line]]:
    import openpyxl  # Imported late, since it takes memory that a board does not need.

    try:
        _check_size(data)
        with warnings.catch_warnings(action="ignore"):  # They are about styles, which are not read.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            return {
                sheet.title: list(_lines(sheet))
                for sheet in book.worksheets
                if sheet.sheet_state == "visible"
            }
    except RefusedError:
        raise
    except Exception:  # noqa: BLE001  A damaged workbook fails in the zip, the XML or openpyxl, each in many ways.
        raise unreadable("This workbook is damaged, or is not XLSX. Save it again as XLSX or CSV.") from None


def _check_size(data: bytes) -> None:
    # zipfile never unpacks more than the size that a part declares, so the sum can be trusted.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
    if unpacked > min(LARGEST_UNPACKED, max(20 * MB, TIGHTEST_PACKING * len(data))):
        raise TooLargeError(
            "too_large", f"This workbook unpacks to {unpacked // MB:,} MB, and an import holds at most 20 MB."
        )


def _lines(sheet: Any) -> Iterator[Line]:
    sheet.reset_dimensions()  # Some programs record the wrong dimensions.
    for number, values in enumerate(sheet.iter_rows(max_col=MOST_COLUMNS, values_only=True), 1):
        if number > MOST_ROWS:
            raise unreadable("This workbook has more rows than a sheet can hold.")
        if values.count(None) < len(values):
            last = max(index for index, value in enumerate(values) if value is not None)
            yield number, [_text(value) for value in values[: last + 1]]


def _text(value: object) -> str:
    if isinstance(value, datetime):
        # A workbook keeps a time as a fraction of a day, which can fall just short of the second.
        return (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(value, time):
        return value.isoformat("seconds")
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)
