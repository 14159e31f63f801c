from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from command_board.management.importing import ImportCommand
from command_board.profiles.catalog import profile_named
from command_board.rosters.columns import ALL, KINDS
from command_board.rosters.merging import Merge, import_rosters, merged
from command_board.rosters.rows import read_roster
from command_board.rosters.uploading import kind_as_last_time
from command_board.tables.remembering import as_last_time, remember, reminder
from command_board.tables.table import Table, quoted
from fireground.refusals import RefusedError


class Command(ImportCommand):
    help = "Add apparatus or members from a CSV or XLSX file. Importing twice adds nothing twice."
    columns = ALL

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--kind", choices=KINDS, help="what the file lists, where its headings do not show"
        )

    def handle(
        self, *, file: Path, encoding: str, column: list[str], kind: str | None, **options: Any
    ) -> None:
        try:
            profile = profile_named()
            sheets = self._sheets(self.tables(file, encoding), kind, self.chosen(column))
            rosters = [read_roster(table, listed, found, profile) for table, listed, found in sheets]
            if options["dry_run"]:
                self._show(merged(rosters, profile))
                return
            self.say(*import_rosters(rosters, profile))
        except RefusedError as refusal:
            raise self.refused(refusal) from None
        for table, listed, found in sheets:
            remember(table, listed, KINDS[listed], found)

    def _sheets(
        self, tables: list[Table], given: str | None, chosen: dict[str, str]
    ) -> list[tuple[Table, str, dict[str, int]]]:
        """Each table that is a roster, with what it lists and its columns."""
        implied = (
            "apparatus"
            if chosen.get("call_sign")
            else "members"
            if {"name", "last_name"} & chosen.keys()
            else None
        )
        kinds = [given or implied or kind_as_last_time(table) for table in tables]
        sheets = []
        for table, kind in zip(tables, kinds if any(kinds) else ["apparatus"], strict=False):
            if kind:
                found = as_last_time(table, kind, KINDS[kind], chosen)
                self.say(*reminder(table, kind, KINDS[kind], found))
                sheets.append((table, kind, found))
            else:
                self.say(
                    f"The sheet {quoted(table.sheet)} is left out: it lists neither apparatus nor members."
                )
        return sheets

    def _show(self, merges: list[Merge]) -> None:
        for merge in merges:
            for change in merge.changes:
                facts = (
                    f"{name}: {getattr(change.record, name)}" for name in change.before if name != "name"
                )
                self.say(f"{change.record} ({change.outcome}) {'; '.join(facts)}".rstrip())
            self.say(merge.summary, *merge.notes)
        self.say("This was a dry run. Nothing was imported.")
