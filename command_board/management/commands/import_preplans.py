from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from command_board.management.importing import ImportCommand
from command_board.preplans.columns import COLUMNS, KIND
from command_board.preplans.merging import import_preplans, merged
from command_board.preplans.rows import read_sheets
from command_board.profiles.catalog import profile_named
from command_board.tables.remembering import as_last_time, remember, reminder
from command_board.tables.times import DATE_ORDERS
from fireground.refusals import RefusedError


class Command(ImportCommand):
    help = "Add preplans from a CSV or XLSX file. Importing twice adds nothing twice."
    columns = COLUMNS

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--dates", choices=DATE_ORDERS, help="the order, where the file does not show it")

    def handle(
        self, *, file: Path, encoding: str, column: list[str], dates: str | None, **options: Any
    ) -> None:
        try:
            tables, chosen = self.tables(file, encoding), self.chosen(column)
            sheets = [(table, as_last_time(table, KIND, COLUMNS, chosen)) for table in tables]
            readings = read_sheets(sheets, profile_named(), dates or "")
            merge = merged(readings) if options["dry_run"] else import_preplans(readings)
        except RefusedError as refusal:
            raise self.refused(refusal) from None
        self.say(*(note for table, found in sheets for note in reminder(table, KIND, COLUMNS, found)))
        if options["dry_run"]:
            for change in merge.changes:
                read = "; ".join(
                    f"{name}: {value}".replace("\n", " | ") for name, value in change.values.items()
                )
                self.say(f"{change.preplan} ({change.outcome}) {read}")
            self.say(merge.summary, *merge.notes, "This was a dry run. Nothing was imported.")
            return
        self.say(merge.summary, *merge.notes)
        for table, found in sheets:
            remember(table, KIND, COLUMNS, found)
