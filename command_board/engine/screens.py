"""The fragments of an incident's screen, and the context that all their templates share."""

from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from command_board.engine.ledger import Ledger
from command_board.engine.log import RecentLog, recent_log
from fireground.board import Board
from fireground.details import Details
from fireground.screen import BOARD, Fragment, Screen


def shared_context(board: Board) -> dict[str, Any]:
    return {
        "profile": board.profile,
        "day": timezone.localdate(board[Details].dispatched_at),
        "zone": timezone.get_current_timezone_name(),
    }


def fragments_of(screen: Screen, ledger: Ledger, log: RecentLog | None = None) -> Iterator[Fragment]:
    yield from screen.fragments(ledger.board)
    yield from log.rows(ledger) if log else recent_log(ledger)


def other_screens() -> list[str]:
    """The incident's screens other than the board. A tablet keeps them for offline use too."""
    return [name for name in Screen.named if name != BOARD.name]
