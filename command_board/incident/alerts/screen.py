"""The alert strip. Timed alerts are drawn ahead of time, and the browser shows each at its deadline."""

from collections.abc import Iterator

from command_board.incident.alerts.rules import AlertSources, Standing
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import BOARD, REMEDIES, Action, Fragment, key, remedy


@BOARD.part
def alerts(board: Board) -> Iterator[Fragment]:
    for name, alert in board[Standing].alerts.items():
        rule, condition = alert.rule, alert.condition
        actions = REMEDIES[rule.code](board, condition) if rule.code in REMEDIES else ()
        context = {
            "alert": alert,
            "actions": (actions,) if isinstance(actions, Action) else actions,
            "reference": board.profile[AlertSources].references.get(rule.code),
        }
        order = (rule.level != "alarm", alert.acknowledged_by is not None, rule.rank, alert.since.timestamp())
        yield Fragment(
            f"alert-{key(repr(name))}", "alerts", "alerts/alert.html", context, tuple(map(float, order))
        )


@remedy("entry_before_360")
def take_the_360(_board: Board, _condition: Condition) -> Action:
    return Action("Log the basement", opens="360")


@remedy("above_fire")
def move_the_crew(_board: Board, condition: Condition) -> Action:
    return Action("Move it", selects=condition.unit)
