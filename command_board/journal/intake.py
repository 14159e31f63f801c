"""The engine's intake, giving a row that can be saved."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from command_board.engine import intake
from command_board.engine.authors import Author
from command_board.engine.ledger import Ledger
from command_board.engine.roster_facts import Source
from command_board.journal.models import Entry


def take_in(
    before: Ledger, sent: Mapping[str, Any], author: Author, now: datetime, ask: Source | None = None
) -> tuple[Entry, Ledger]:
    """The unsaved row, and the ledger that includes it. Raises a `RefusedError` if the entry is refused."""
    row, after = intake.take_in(before, sent, author, now, ask)
    return Entry(**vars(row)), after
