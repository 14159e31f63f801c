"""Whole numbers and identifiers, as spreadsheets write them."""

import re
import unicodedata

from command_board.tables.table import Row

# No count or tank is given to three decimal places, so 1.500 and 1,500 are both fifteen hundred.
WHOLE = re.compile(
    r"\+?(?P<digits>[0-9]{1,3}(?:[,.'’ ][0-9]{3})+|[0-9]{1,9})(?:[.,]0+)?"
    r" ?(?:g|gals?|gallons?|ffs?|people|persons?|firefighters?|seats?)?\.?",
    re.IGNORECASE,
)
EXPONENT = re.compile(r"[0-9](\.[0-9]+)?E\+?0?[0-4]", re.IGNORECASE)
GROUPED = re.compile(r"[1-9][0-9]{0,2}(([, ][0-9]{3})+|([.’'][0-9]{3}){2,})")
ROUNDED_OFF = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+", re.IGNORECASE)


def whole_number(row: Row, key: str, most: int) -> int | None:
    if not row[key]:
        return None
    text = unicodedata.normalize("NFKC", row[key][:40])
    found = WHOLE.fullmatch(str(float(text)) if EXPONENT.fullmatch(text) else text)
    number = int(re.sub(r"\D", "", found["digits"])) if found else None
    if number is None or number > most:
        raise row.fault(key, f"is not a whole number from 0 to {most:,}.", "column")
    return number


def identifier(row: Row, key: str, longest: int) -> str:
    """A number that names something. Its leading zeros count, and a spreadsheet's `.0` does not."""
    text = row.text(key, longest)
    if ROUNDED_OFF.fullmatch(text):
        raise row.fault(
            key, "has been rounded off by a spreadsheet. Format the column as text and save again."
        )
    if GROUPED.fullmatch(text):
        return re.sub(r"\D", "", text)
    return re.sub(r"^([0-9]+)[.,]0$", r"\1", text)
