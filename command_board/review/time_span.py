"""The stretch of time that an incident covers."""

from datetime import datetime

from command_board.engine.ledger import Ledger
from command_board.incident.closing.rules import Closing
from fireground.details import Details


def start_of(ledger: Ledger) -> datetime:
    """Dispatch, unless something was logged as happening before it."""
    return min([ledger.board[Details].dispatched_at, *(entry.at for entry in ledger.counted[:1])])


def end_of(ledger: Ledger, now: datetime) -> datetime:
    """The close or, while the incident is open, now."""
    latest = max([now, *(entry.at for entry in ledger.counted[-1:])])
    return max(start_of(ledger), ledger.board[Closing].closed_at or latest)
