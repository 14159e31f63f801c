"""A table that has been read: its headings, and its rows as text."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fireground.refusals import MalformedError

# What spreadsheets and databases write for an empty cell.
NOTHING = {"null", "none", "n/a", "#n/a", "nan", "nat", "\\n", "-", "--", "–", "—", "?"}

# Its number as a spreadsheet shows it, and its cells.
Line = tuple[int, list[str]]


def unreadable(message: str, setting: str | None = None) -> MalformedError:
    """A refusal of a file. `setting` names the command option or form field that can fix it."""
    return MalformedError("unreadable", message, setting)


def quoted(text: str) -> str:
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def at_most(most: int, notes: list[str]) -> list[str]:
    return notes if len(notes) <= most + 1 else [*notes[:most], f"And {len(notes) - most:,} more notes."]


@dataclass(frozen=True)
class Table:
    headings: list[str]
    lines: list[Line]
    # The name of the workbook's tab, if there are several.
    sheet: str = ""
    # What was assumed or left out in reading it, for the user to check.
    notes: list[str] = field(default_factory=list)

    def rows(self, columns: Mapping[str, int]) -> list["Row"]:
        return [Row(self, columns, number, cells) for number, cells in self.lines]


@dataclass(frozen=True, slots=True)
class Row:
    table: Table
    columns: Mapping[str, int]
    number: int
    cells: list[str]

    def __getitem__(self, key: str) -> str:
        """Blank where the file has no such column, or the row stops short of it."""
        index = self.columns.get(key)
        text = self.cells[index] if index is not None and index < len(self.cells) else ""
        return "" if text.casefold() in NOTHING else text

    @property
    def name(self) -> str:
        return f"Row {self.number}" + (f" of {quoted(self.table.sheet)}" if self.table.sheet else "")

    def text(self, key: str, longest: int) -> str:
        if len(self[key]) > longest:
            raise self.fault(key, f"is too long. The most is {longest} characters.")
        return self[key]

    def fault(self, key: str, cause: str, setting: str | None = None) -> MalformedError:
        heading = self.table.headings[self.columns[key]]
        return unreadable(f"{self.name}, {heading}: {quoted(self[key])} {cause}", setting)
