"""The alert strip. Timed alerts are drawn ahead of time, and the browser shows each at its deadline."""

from collections.abc import Iterator
from typing import Any

from accountability.crews.alert_actions import MISSING_LIST
from accountability.crews.places import place_label
from accountability.crews.state import Crews
from command_board.incident.alerts.causes import Fact, Row, rows
from command_board.incident.alerts.rules import Alert, AlertSources
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import BOARD, REMEDIES, Action, Fragment, key, remedy
from resources.units.rules import Units


def _acknowledgement(alert: Alert) -> dict[str, str]:
    fields = {"code": alert.rule.code, "unit": alert.condition.unit, "about": alert.condition.about}
    return {"kind": "acknowledge"} | {name: value for name, value in fields.items() if value}


def _button(board: Board, row: Row, alert: Alert, actions: tuple[Action, ...]) -> dict[str, Any]:
    """The alert's button in a row of several. If it has no `action`, a tap shows the alert in full."""
    condition, own = alert.condition, [action for action in actions if action != MISSING_LIST]
    only = own[0] if len(own) == 1 else None
    if condition.unit is None:
        only = None if row.cause.mixed else only
        return {"action": only, "label": only.label if only else "", "note": condition.title}
    crew, usual = (
        board[Crews].of(condition.unit),
        alert.rule.code == row.cause.codes[0] and not row.cause.mixed,
    )
    if usual:
        note = condition.brief or place_label(crew.place or "", board.profile)
    else:
        note = condition.title.removeprefix(f"{condition.unit} ")
    return {
        # A button labelled only with a call sign must not record anything.
        "action": None if only is None or only.record else only,
        "label": condition.unit,
        "note": note,
        "since": crew.inside_since if usual and alert.rule.code == "work_cycle" else None,
    }


def _alert(board: Board, row: Row, fact: Fact, slot: str) -> Fragment:
    alert, rule = fact.lead, fact.lead.rule
    found = REMEDIES[rule.code](board, alert.condition) if rule.code in REMEDIES else ()
    actions = (found,) if isinstance(found, Action) else found
    context = {
        "alert": alert,
        "details": list(dict.fromkeys(each.condition.detail for each in fact.alerts)),
        "actions": actions,
        "button": _button(board, row, alert, actions),
        "unheard": [_acknowledgement(each) for each in fact.alerts if not each.acknowledged_by],
        "reference": board.profile[AlertSources].references.get(rule.code),
    }
    unit = board[Units].named.get(alert.condition.unit or "")
    order = (float(rule.rank), alert.since.timestamp(), float(unit.order if unit else 0))
    return Fragment(f"alert-{key(repr(fact.key))}", slot, "alerts/alert.html", context, order)


@BOARD.part
def alerts(board: Board) -> Iterator[Fragment]:
    for row in rows(board):
        name = f"cause-{key(row.name)}"
        context = {"slot": name, "level": row.facts[0].lead.rule.level, "heading": row.cause.heading}
        yield Fragment(name, "alerts", "alerts/cause.html", context, row.order)
        for fact in row.facts:
            yield _alert(board, row, fact, name)


@remedy("entry_before_360")
def take_the_360(_board: Board, _condition: Condition) -> Action:
    return Action("Log the basement", opens="360")


@remedy("above_fire")
def move_the_crew(_board: Board, condition: Condition) -> Action:
    return Action("Move it", selects=condition.unit)
