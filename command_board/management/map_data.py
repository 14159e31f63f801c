"""What the commands that import hydrants, addresses and footprints share."""

import time
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from command_board.management.base import using_file
from command_board.management.importing import ImportCommand
from command_board.sites.importing.changes import Changes, changes_for
from command_board.sites.importing.formats import FORMATS, read_layers
from command_board.sites.importing.kinds import Kind
from command_board.sites.importing.reading import Reading, chosen_layer, other_layers, read
from command_board.sites.importing.storing import store
from command_board.tables.columns import with_choices
from fireground.refusals import RefusedError

LISTED = 1000
REPORT_SECONDS = 2


class MapDataCommand(ImportCommand):
    kind: Kind
    formats = FORMATS

    def __init_subclass__(cls) -> None:
        cls.columns = cls.kind.columns
        cls.help = f"Import the department's {cls.kind.plural}. Importing twice adds nothing twice."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--projection", default="", help="such as EPSG:2248, in place of the file's own")
        parser.add_argument("--layer", default="", help="the layer or sheet, where the file has several")
        parser.add_argument("--replace", action="store_true", help="remove those that the file does not hold")

    def handle(self, *, file: Path, dry_run: bool, replace: bool, **options: Any) -> None:
        try:
            reading = self._read(file, options)
        except RefusedError as refusal:
            raise self.refused(refusal) from None
        self.say(*(sentence for _, sentence in reading.faults[:LISTED]))
        if faults := len(reading.faults):
            self.say(f"Rows left out: {faults:,}." + f" The first {LISTED:,} are above." * (faults > LISTED))
        self.say(*reading.notes[:LISTED])
        changes = changes_for(reading, replace=replace)
        if not dry_run:
            self._store(changes)
        self.say(changes.summary, *["This was a dry run. Nothing was imported."] * dry_run)

    def _read(self, file: Path, options: dict[str, Any]) -> Reading:
        with using_file(file, "read"), file.open("rb") as opened:
            layers = read_layers(opened, self.columns, options["encoding"])
        layer = chosen_layer(self.kind, layers, options["layer"])
        wanted = self.columns if layer.shapes is None else self.kind.fields
        columns = with_choices(layer.table, wanted, self.chosen(options["column"]))
        reading = read(self.kind, layer, columns, options["projection"].strip())
        reading.notes += other_layers(layers, layer)
        if columns:
            used = ", ".join(f"{key}={layer.table.headings[at]}" for key, at in columns.items())
            self.say(f"Columns: {used}.")
        return reading

    def _store(self, changes: Changes) -> None:
        reported = time.monotonic()
        try:
            for done in store(changes):
                if time.monotonic() > reported + REPORT_SECONDS:
                    self.say(f"{done:,} of {len(changes):,} done.")
                    reported = time.monotonic()
        except KeyboardInterrupt:
            raise CommandError("Stopped. Run it again to go on from here.") from None
