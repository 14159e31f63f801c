"""For each alert about an evacuation, the action that ends it."""

from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import Action, remedy


@remedy("not_clear")
def _ask_if_clear(_board: Board, condition: Condition) -> Action:
    return Action("Get its count", opens="count", fill={"unit": condition.unit})
