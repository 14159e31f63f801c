from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from command_board.management.base import using_file
from command_board.management.importing import ImportCommand
from command_board.sites import base_map
from command_board.sites.models import TileServer
from fireground.refusals import RefusedError


class Command(ImportCommand):
    help = "Take a PMTiles file as the base map, in place of any before it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="PMTiles, up to 4 GB")
        parser.add_argument("--dry-run", action="store_true", help="show what was read, and change nothing")

    def handle(self, *, file: Path, dry_run: bool, **options: Any) -> None:
        try:
            with using_file(file, "imported"):
                found = base_map.examine(file) if dry_run else base_map.install(file)
        except RefusedError as refusal:
            raise self.refused(refusal) from None
        self.say(
            found, "This was a dry run. Nothing was imported." if dry_run else "The base map is in place."
        )
        if TileServer.objects.exists():
            self.say("A tile server is named on the Map data page, and is used until it is removed there.")
