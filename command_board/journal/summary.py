"""The columns of an incident that are copies of its board."""

from typing import Any
from uuid import UUID

from accountability.crews.state import Crews
from accountability.mayday.rules import Maydays
from command_board.incident.closing.rules import Closing
from command_board.incident.command.rules import Command
from command_board.incident.joining.rules import Joins
from fireground.board import Board
from fireground.details import Details


def summary(board: Board) -> dict[str, Any]:
    details, joined = board[Details], board[Joins].into
    return {
        "number": details.number or "",
        "address": details.address or "",
        "box": details.box or "",
        "call_type": details.call_type or "",
        "dispatched_at": details.dispatched_at,
        "closed_at": board[Closing].closed_at,
        "commander": board[Command].unit or "",
        "inside": board[Crews].total_inside,
        "open_maydays": len(board[Maydays].open),
        "joined_to": UUID(joined.incident) if joined else None,
    }
