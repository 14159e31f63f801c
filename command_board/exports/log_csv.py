"""The whole log, for a spreadsheet."""

import csv
import unicodedata
from io import StringIO

from command_board.engine.log import line
from command_board.exports.case import Case
from fireground.entry import Entry

COLUMNS = (
    *("seq", "at", "recorded_at", "by", "kind", "unit", "text", "count", "place", "task"),
    *("struck", "late", "remark", "drill", "id"),
)
FORMULA_SIGNS = ("=", "+", "-", "@")


def as_text(value: object) -> str:
    """A cell's text. An apostrophe goes before anything that a spreadsheet could run as a formula."""
    if isinstance(value, bool):
        return str(value).lower()
    text = "" if value is None else str(value)
    visible = (each for each in text if each.isprintable() and not each.isspace())
    formula = unicodedata.normalize("NFKC", next(visible, "")).startswith(FORMULA_SIGNS)
    return f"'{text}" if formula or text.startswith(("\t", "\r", "\n")) else text


def _row(case: Case, entry: Entry) -> dict[str, object]:
    logged = line(case.ledger, entry)
    return {
        **entry.values(),
        **vars(logged),
        "at": case.iso(logged.at),
        "recorded_at": case.iso(logged.recorded_at),
        "kind": entry.kind,
        "late": entry.stamp.late,
        "drill": case.drill,
    }


def write_log(case: Case) -> bytes:
    file = StringIO()
    writer = csv.writer(file)
    writer.writerow(COLUMNS)
    for entry in case.ledger.received:
        row = _row(case, entry)
        writer.writerow(as_text(row.get(column)) for column in COLUMNS)
    # Without the byte order mark, Excel reads accented names in the machine's own code page.
    return file.getvalue().encode("utf-8-sig")
