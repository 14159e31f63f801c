from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from command_board.backups.backup import back_up
from command_board.management.base import BoardCommand, using_file


class Command(BoardCommand):
    help = "Write everything to one file. The server can go on running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **_options: Any) -> None:
        with using_file(file, "written"):
            findings = back_up(file)
        for fault in findings.faults:
            self.stderr.write(fault)
        self.stdout.write(f"Backed up {findings.size} to {file}.")
