from typing import Any

from command_board.journal.models import Incident
from command_board.management.base import BoardCommand
from command_board.review.records import rebuild
from fireground.words import counted


class Command(BoardCommand):
    help = "Write every closed incident's records for search and trends again, from its journal."

    def handle(self, **_options: Any) -> None:
        closed = 0
        # Each is read only when its turn comes, since a server may be recording entries meanwhile.
        for pk in list(Incident.objects.values_list("pk", flat=True)):
            incident = Incident.objects.select_related("profile_copy").get(pk=pk)
            rebuild(incident)
            closed += incident.closed
        self.stdout.write(f"Rebuilt the records of {counted(closed, 'closed incident')}.")
