"""What an open MAYDAY means for the crews that it names."""

from accountability.crews.state import Crew, Crews
from accountability.states.mayday import Maydays
from fireground.board import Board


def named_by_mayday(board: Board) -> set[str]:
    """The crews that an open MAYDAY names, and any crew that one of them has joined."""
    named = {each.unit for mayday in board[Maydays].open for each in mayday.members.values() if each.unit}
    return named | {board[Crews].leader_of(unit) for unit in named}


def floor_for_expected(board: Board, crew: Crew) -> int:
    """The lowest value that a report may give to `expected`. It cannot fall while someone may be missing."""
    return (crew.expected or 0) if crew.unaccounted or crew.unit in named_by_mayday(board) else 0
