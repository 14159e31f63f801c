"""What the review and the exports both read from an incident."""

from datetime import datetime

from accountability.states.mayday import Mayday, Maydays
from command_board.engine.ledger import Ledger
from command_board.incident.benchmarks.rules import Benchmarks
from fireground.board import Board
from fireground.entry import Entry


def as_it_happened(ledger: Ledger) -> list[Entry]:
    """Every entry, struck ones too. A correction keeps the position of the entry that it corrects."""
    return sorted(ledger.received, key=lambda entry: (entry.at, entry.stamp.turn, entry.stamp.seq))


def maydays(board: Board) -> list[Mayday]:
    """A MAYDAY that was declared twice counts once."""
    return [each for each in board[Maydays].declared.values() if not each.merged_into]


def first_reached(board: Board, benchmark: str) -> datetime | None:
    """When the benchmark was first reached in any place."""
    reached = board[Benchmarks].reached.items()
    return min((entry.at for (name, _), entry in reached if name == benchmark), default=None)
