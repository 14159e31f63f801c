"""What the commands that import a table share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from command_board.management.base import BoardCommand
from command_board.tables.columns import Column
from command_board.tables.files import read_tables
from command_board.tables.table import Table, unreadable
from fireground.refusals import RefusedError

SETTLED_BY = {
    "encoding": "Give --encoding, as in --encoding cp1252, or save the file as UTF-8.",
    "column": "Name a column with --column FIELD=HEADING; --help lists the fields.",
    "projection": "Give it with --projection, as in --projection EPSG:2248.",
    "dates": "Give --dates month-first or --dates day-first.",
    "repeated_hour": "Give --repeated-hour first or --repeated-hour second.",
    "timezone": "Give the file's zone, as in --timezone America/New_York.",
}


class ImportCommand(BoardCommand):
    columns: Sequence[Column]
    formats = "CSV or XLSX"

    def add_arguments(self, parser: CommandParser) -> None:
        keys = ", ".join(dict.fromkeys(column.key for column in self.columns))
        parser.add_argument("file", type=Path, help=f"{self.formats}, up to 20 MB")
        parser.add_argument("--encoding", default="", help="the code page, where the file does not show it")
        parser.add_argument(
            "--column",
            action="append",
            default=[],
            metavar="FIELD=HEADING",
            help=f"the column for one of: {keys}. With no heading, that field is not read",
        )
        parser.add_argument("--dry-run", action="store_true", help="show what was read, and change nothing")

    def tables(self, file: Path, encoding: str) -> list[Table]:
        try:
            with file.open("rb") as opened:
                return read_tables(opened, self.columns, encoding)
        except OSError as error:
            raise unreadable(f"{file} cannot be read: {error.strerror}.") from None

    def chosen(self, pairs: list[str]) -> dict[str, str]:
        return {key.strip(): heading for key, _, heading in (pair.partition("=") for pair in pairs)}

    def refused(self, refusal: RefusedError) -> CommandError:
        parts = (refusal.message, SETTLED_BY.get(refusal.field or ""), "Nothing was imported.")
        return CommandError(" ".join(filter(None, parts)))

    def say(self, *lines: Any) -> None:
        # A Windows console may not be able to show a name, and that must not stop the import.
        encoding = getattr(self.stdout, "encoding", None) or "utf-8"
        for line in lines:
            self.stdout.write(str(line).encode(encoding, "replace").decode(encoding))
        self.stdout.flush()
