from pathlib import Path
from typing import Any
from uuid import UUID

from django.core.management.base import CommandError, CommandParser

from command_board.journal.incidents import find_incident
from command_board.journal.models import Incident
from command_board.management.base import BoardCommand, using_file
from command_board.transfer.document import write_journal


class Command(BoardCommand):
    help = "Write one incident's journal.json, for another server to import."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("incident", help="its id or its number")
        parser.add_argument("file", type=Path)

    def handle(self, *, incident: str, file: Path, **_options: Any) -> None:
        found = _find(incident)
        with using_file(file, "written"):
            file.write_bytes(write_journal(found))
        self.stdout.write(f"Wrote {found}, with {found.seq:,} entries, to {file}.")


def _find(named: str) -> Incident:
    try:
        return find_incident(UUID(named))
    except ValueError:
        numbered = list(Incident.objects.filter(number=named)[:2])
    if len(numbered) != 1:
        raise CommandError(
            f"{'Several incidents have' if numbered else 'No incident has'} the number {named}."
        )
    return numbered[0]
