"""For each warning about the strategy, the action that ends it."""

from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import Action, remedy

# This only opens the sheet. A button that recorded the mode could undo another operator's change.
_REVIEW_THE_MODE = Action("Review the mode", opens="mode")


@remedy("no_water")
def _log_the_supply(_board: Board, _condition: Condition) -> Action:
    return Action("Supply established", record={"kind": "benchmark", "name": "water_supply"})


@remedy("no_progress")
def _weigh_the_attack(_board: Board, _condition: Condition) -> tuple[Action, ...]:
    return _REVIEW_THE_MODE, Action("Knocked down", record={"kind": "benchmark", "name": "fire_knocked_down"})


@remedy("high_wind")
def _weigh_the_wind(_board: Board, _condition: Condition) -> tuple[Action, ...]:
    return _REVIEW_THE_MODE, Action("Log the wind", opens="wind")


@remedy("command_inside")
def _command_from_outside(board: Board, _condition: Condition) -> tuple[Action, ...]:
    crew = board[Crews].leader_of(board[Situation].commander or "")
    return Action("Transfer command", opens="command"), Action("Log its exit", selects=crew)
