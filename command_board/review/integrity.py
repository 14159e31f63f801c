"""Whether the stored journal is still as it was recorded."""

from command_board.journal.chain import broken_chains
from command_board.journal.models import Incident


def altered_at(incident: Incident) -> int | None:
    """The first entry that was changed, removed or added outside the product."""
    return next((seq for _, seq in broken_chains(Incident.objects.filter(pk=incident.pk))), None)
