"""The journal's signals, which let it tell the layers above without importing them."""

import logging

from django.db import transaction
from django.dispatch import Signal

from command_board.engine.ledger import Ledger
from command_board.journal.models import Incident

logger = logging.getLogger(__name__)

# Sent with `incident` once its start or a new entry is committed.
incident_changed = Signal()
# Sent with `incident` and `ledger`, inside the transaction and under the incident's lock, when an entry
# closes, reopens or reaches a closed incident, and after any import. `incident.closed` is already up to date.
record_changed = Signal()
# Sent with `incident`, `rows`, the ledgers `before` and `after` them, and `author`, inside an append's
# transaction. A listener that raises refuses the entries.
entries_stored = Signal()


def announce(incident: Incident) -> None:
    # A listener that fails is logged. It must not turn a stored entry into an error for its author.
    transaction.on_commit(lambda: incident_changed.send_robust(Incident, incident=incident))


def announce_record(incident: Incident, ledger: Ledger) -> None:
    # What listeners write can be rebuilt from the journal. A late MAYDAY cannot, so it is kept if they fail.
    try:
        with transaction.atomic():
            record_changed.send(Incident, incident=incident, ledger=ledger)
    except Exception:
        logger.exception("The records of incident %s were not brought up to date.", incident.pk)
