import shutil
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from command_board.backups.checking import Findings
from command_board.backups.files import BackupError, scratch_file
from command_board.backups.restore import restore
from command_board.management.base import BoardCommand, using_file


class Command(BoardCommand):
    help = "Fill an empty installation from a backup."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="or - for standard input")
        parser.add_argument("--despite-breaks", action="store_true", help="even if a hash chain is broken")

    def handle(self, *, file: Path, despite_breaks: bool, **_options: Any) -> None:
        with using_file(file, "read"):
            findings = (
                _piped(despite_breaks) if file == Path("-") else restore(file, despite_breaks=despite_breaks)
            )
        for fault in findings.faults:
            self.stderr.write(fault)
        self.stdout.write(f"Restored {findings.size}. Passwords and tokens are as they were.")


def _piped(despite_breaks: bool) -> Findings:
    """Restores from standard input, since a container's user may be unable to read a file copied in."""
    if sys.stdin.isatty():
        raise CommandError("Give the backup on standard input, as in “restore - < FILE”.")
    with scratch_file() as scratch:
        file = scratch.with_name("input")
        with file.open("wb") as copy:
            shutil.copyfileobj(sys.stdin.buffer, copy)
        try:
            return restore(file, despite_breaks=despite_breaks)
        except BackupError as refusal:
            raise CommandError(refusal.message.replace(str(file), "The input")) from None
