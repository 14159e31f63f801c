"""Two savings for a long run. A test holds that they change no fire's entries and no verdict."""

from contextlib import contextmanager
from unittest.mock import patch

from command_board.engine import fold, ledger
from tests.drills.claims import IN_DOUBT


@contextmanager
def haste():
    """Keeps the board after every entry, and leaves out the warnings that nothing here reads."""
    read = tuple(rule for rule in fold.ALERT_RULES if rule.level == "alarm" or rule.code in IN_DOUBT)
    with patch.object(ledger, "CHECKPOINT_EVERY", 1), patch.object(fold, "ALERT_RULES", read):
        yield
