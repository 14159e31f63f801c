"""How the rest of the product hears of the journal, which imports none of it."""

from django.db import transaction
from django.dispatch import Signal

from command_board.journal.models import Incident

# Sent with `incident` once its start or a new entry is committed.
incident_changed = Signal()


def announce(incident: Incident) -> None:
    # A listener that fails is logged. It must not turn a stored entry into an error for its author.
    transaction.on_commit(lambda: incident_changed.send_robust(Incident, incident=incident))
