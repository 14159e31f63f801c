from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from command_board.backups.restore import restore
from command_board.management.base import BoardCommand, using_file


class Command(BoardCommand):
    help = "Fill an empty installation from a backup."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--despite-breaks", action="store_true", help="even if a hash chain is broken")

    def handle(self, *, file: Path, despite_breaks: bool, **_options: Any) -> None:
        with using_file(file, "read"):
            findings = restore(file, despite_breaks=despite_breaks)
        for fault in findings.faults:
            self.stderr.write(fault)
        self.stdout.write(f"Restored {findings.size}. Passwords and tokens are as they were.")
