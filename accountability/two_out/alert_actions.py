"""For each alert about the crews that stand by, the action that ends it."""

from accountability.crews.situation import Limits, Situation
from accountability.two_out.rules import standing_by
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import Action, remedy


@remedy("two_out")
def assign_two_out(board: Board, _condition: Condition) -> tuple[Action, ...]:
    exceptions = {"rescue": "Known rescue"} | ({} if board[Situation].working else {"no_idlh": "No IDLH"})
    actions = [
        Action("Assign two-out", opens="standby", fill={"task": "two_out"}),
        *(
            Action(label, record={"kind": "exception", "exception": name})
            for name, label in exceptions.items()
        ),
    ]
    # A phone shows only the first action, and on a routine alarm that should be "No IDLH".
    routine = "no_idlh" in exceptions and board[Situation].mode == "investigating"
    return (actions[-1], *actions[:-1]) if routine else tuple(actions)


@remedy("no_ric", "ric_short")
def assign_ric(board: Board, _condition: Condition) -> Action:
    if uncounted := next((unit for unit, count in standing_by(board, "ric").items() if not count), None):
        return Action("Give its number", opens="standby", fill={"task": "ric", "unit": uncounted})
    return Action(f"Assign {board.profile[Limits].ric_word}", opens="standby", fill={"task": "ric"})
