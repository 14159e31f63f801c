import time
from collections import Counter
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from command_board.accounts.models import Department
from command_board.dispatch.cad.batches import import_calls, summary
from command_board.dispatch.cad.calls import Call, likeliest, read_export
from command_board.dispatch.cad.columns import COLUMNS, KIND
from command_board.engine.authors import Author
from command_board.management.importing import ImportCommand
from command_board.profiles.catalog import profile_named
from command_board.tables.remembering import as_last_time, remember, reminder
from command_board.tables.table import at_most
from command_board.tables.times import DATE_ORDERS, REPEATED_HOURS, Times, zone_named
from fireground.refusals import RefusedError
from fireground.roles import Role
from fireground.words import phrase

AUTHOR = Author("CAD import", Role.COMMANDER, "import")
LISTED = 20
REPORT_SECONDS = 2


class Command(ImportCommand):
    help = "Import a CAD export with a row for each unit or status. Importing twice adds nothing twice."
    columns = COLUMNS

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--timezone", metavar="ZONE", help="of the file's times; default, the department's"
        )
        parser.add_argument("--profile", metavar="NAME", default="", help="default, the department's")
        parser.add_argument(
            "--dates", choices=DATE_ORDERS, default="", help="where no date in the file shows"
        )
        parser.add_argument(
            "--repeated-hour", choices=REPEATED_HOURS, default="", help="for times as daylight saving ends"
        )

    def handle(self, *, file: Path, encoding: str, column: list[str], profile: str, **options: Any) -> None:
        try:
            zone = zone_named(options["timezone"] or Department.current().time_zone)
            doctrine = profile_named(profile)
            tables = likeliest(self.tables(file, encoding))
            columns = as_last_time(tables[0], KIND, COLUMNS, self.chosen(column))
            export = read_export(
                tables, columns, Times(zone, options["dates"], options["repeated_hour"]), doctrine
            )
        except RefusedError as refusal:
            raise self.refused(refusal) from None
        self.say(
            *reminder(tables[0], KIND, COLUMNS, columns),
            *at_most(LISTED, export.notes),
            f"Incidents in the file: {len(export.calls):,}, with times in {zone.key}.",
        )
        if options["dry_run"]:
            self._show(export.calls)
            return
        remember(tables[0], KIND, COLUMNS, columns)
        try:
            self._import(export.calls, profile)
        except KeyboardInterrupt:
            raise CommandError("Stopped. Run it again to go on from here.") from None

    def _import(self, calls: list[Call], profile: str) -> None:
        results: Counter[str] = Counter()
        reported = time.monotonic()
        for finished in import_calls(calls, profile, AUTHOR):
            for outcome in finished:
                results[outcome.result] += 1
                if outcome.note or len(calls) <= LISTED:
                    place = f"{results.total()} of {len(calls)}."
                    self.say(phrase(place, f"{_heading(outcome.call)}: {outcome.result}.", outcome.note))
            if len(calls) > LISTED and time.monotonic() > reported + REPORT_SECONDS:
                self.say(f"{results.total():,} of {len(calls):,} done.")
                reported = time.monotonic()
        self.say(summary(results))

    def _show(self, calls: list[Call]) -> None:
        for call in calls:
            self.say(
                phrase(
                    _heading(call),
                    call.box and f"box {call.box}",
                    call.call_type or call.nature,
                    between=", ",
                )
            )
            for run in call.runs:
                times = (f"{status} {at.isoformat()}" for status, at in run.statuses)
                self.say("  " + phrase(run.unit, run.type, run.staffing, *times, between=", "))
        self.say("This was a dry run. Nothing was imported.")


def _heading(call: Call) -> str:
    units = f"{len(call.units)} unit{'s' * (len(call.units) != 1)}"
    return phrase(
        call.number, call.address, units, "all cleared" if call.cleared else "not all cleared", between=", "
    )
