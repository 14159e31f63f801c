from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser

from command_board.backups.automatic import back_up_to_folder
from command_board.backups.backup import back_up
from command_board.management.base import BoardCommand, using_file


class Command(BoardCommand):
    help = "Write everything to one file. The server can go on running."

    def add_arguments(self, parser: CommandParser) -> None:
        where = parser.add_mutually_exclusive_group()
        where.add_argument("file", type=Path, nargs="?", help="default: a new one in the folder of backups")
        where.add_argument(
            "--if-due", action="store_true", help="only after a close, or a day after the last"
        )

    def handle(self, *, file: Path | None, if_due: bool = False, **_options: Any) -> None:
        if file:
            with using_file(file, "written"):
                findings = back_up(file)
            self._report(findings.faults, findings.size, file)
            return
        with using_file(settings.DATA_DIR, "written"):
            made = back_up_to_folder(only_if_due=if_due)
        if made:
            self._report(made.faults, made.holds, made.path)

    def _report(self, faults: tuple[str, ...], holds: str, file: Path) -> None:
        for fault in faults:
            self.stderr.write(fault)
        self.stdout.write(f"Backed up {holds} to {file}.")
