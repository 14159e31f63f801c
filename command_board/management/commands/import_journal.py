from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from command_board.engine.authors import Author
from command_board.management.base import BoardCommand, using_file
from command_board.transfer.merge import import_journal
from command_board.web.limits import LARGEST_IMPORT
from fireground.roles import Role

# Whoever can run a command can already do anything to the database.
OPERATOR = Author("the command line", Role.ADMIN, "command")


class Command(BoardCommand):
    help = "Add an incident from another server's journal.json, or its new entries."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **_options: Any) -> None:
        with using_file(file, "read"), file.open("rb") as opened:
            raw = opened.read(LARGEST_IMPORT + 1)
        self.stdout.write(str(import_journal(raw, OPERATOR)))
