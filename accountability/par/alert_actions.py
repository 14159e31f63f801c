"""For each alert about a PAR, the action that ends it."""

from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import Action, remedy


@remedy("par_required", "par_due")
def start_par(_board: Board, _condition: Condition) -> Action:
    return Action("Start PAR", record={"kind": "par_start"}, opens="par")


@remedy("par_overdue")
def open_par(_board: Board, _condition: Condition) -> Action:
    return Action("Open the roll", opens="par")
