"""Staging's heading on the board."""

from collections.abc import Iterator

from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import BOARD, Action, Fragment, remedy
from resources.rules.staging import Staging


@BOARD.part
def staging(board: Board) -> Iterator[Fragment]:
    yield Fragment(
        "staging-level", "staging-level", "resources/staging_level.html", {"staging": board[Staging]}
    )


@remedy("staging_needed")
def set_staging(_board: Board, _condition: Condition) -> Action:
    return Action("Set staging", opens="staging")
