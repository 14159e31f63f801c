from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import DEFAULT_DB_ALIAS

from command_board.backups.checking import examine
from command_board.backups.files import opened
from command_board.management.base import BoardCommand, using_file


class Command(BoardCommand):
    help = "Check every hash chain, here or in a backup."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, nargs="?", help="a backup; default: this installation")

    def handle(self, *, file: Path | None, **_options: Any) -> None:
        if file is None:
            findings = examine(DEFAULT_DB_ALIAS)
        else:
            with using_file(file, "read"), opened(file) as alias:
                findings = examine(alias)
        if findings.faults:
            raise CommandError("\n".join(findings.faults))
        self.stdout.write(f"Every chain is whole: {findings.size}.")
