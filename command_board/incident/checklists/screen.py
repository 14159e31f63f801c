"""The steps of each checklist, and the menu of them all."""

from collections.abc import Iterator

from command_board.incident.building.sprinklers import supply_pressure
from command_board.incident.checklists.rules import Checked, Checklists, applies
from fireground.board import Board
from fireground.screen import BOARD, Fragment


@BOARD.part
def checklists(board: Board) -> Iterator[Fragment]:
    done = board[Checked].done
    for name, checklist in board.profile[Checklists].lists.items():
        context = {
            "name": name,
            "applies": applies(board, name),
            "steps": [(step, words, done.get((name, step))) for step, words in checklist.steps.items()],
            "pressure": supply_pressure(board) if "fire_protection" in checklist.signs else None,
        }
        yield Fragment(f"steps-{name}", f"steps-{name}", "checklists/steps.html", context)
