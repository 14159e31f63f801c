"""Who stands by outside, the RIC's checklist, and the exceptions that are still to be written up."""

from collections.abc import Iterator
from typing import Any

from accountability.crews.reports import EXCEPTIONS, Tasks
from accountability.crews.situation import Limits, Situation
from accountability.crews.state import STANDBY_TASKS, Crews, inside_and_bound_by
from accountability.steps.boxes import Worksheet
from accountability.steps.prompts import names_on
from accountability.steps.rules import Checklists, Ticks
from accountability.two_out.exceptions import QUESTIONS, Waivers
from accountability.two_out.rules import standing_by
from fireground.board import Board
from fireground.details import call_type
from fireground.screen import BOARD, Fragment, key
from fireground.words import listing
from resources.requests.rules import Packages, Requests
from resources.units.rules import Units

MEDICAL_TYPES = ("medic", "ambulance")


def rid_orders(board: Board) -> list[dict[str, Any]]:
    """The assignments that put the arrived units of the RID package in one group with the RIC."""
    group, requests, crews = f"{board.profile[Limits].ric_word} group", board[Requests], board[Crews]
    orders: list[dict[str, Any]] = []
    for name, unit in board[Units].named.items():
        request, crew = requests.filled_by(name), crews.of(name)
        free = unit.status in ("on_scene", "staged") and not (crew.inside or crew.attached_to or crew.task)
        if request and request.package == "rid" and free:
            task = "medical" if unit.type in MEDICAL_TYPES else "ric"
            orders.append({"kind": "assign", "unit": name, "task": task, "group": group})
    waiting = (name for name in standing_by(board, "ric") if crews.of(name).group != group)
    return (
        [*orders, *({"kind": "assign", "unit": name, "group": group} for name in waiting)] if orders else []
    )


@BOARD.part
def standby(board: Board) -> Iterator[Fragment]:
    ready, orders = standing_by(board, *STANDBY_TASKS), rid_orders(board)
    summary = {
        "people": sum(ready.values()),
        "in_ric": sum(standing_by(board, "ric").values()),
        "limits": board.profile[Limits],
        "rid": orders and board.profile[Packages].named("rid").label,
        "orders": orders,
        "joining": listing(order["unit"] for order in orders),
        "may_except": any(inside_and_bound_by(board, "two_out")),
        "working": board[Situation].working,
    }
    yield Fragment("standby-state", "standby-state", "two_out/state.html", summary)
    yield Fragment(
        "standby-note",
        "standby-note",
        "two_out/note.html",
        {"people": summary["people"], "owed": board[Waivers].unwritten},
    )
    for name, count in ready.items():
        crew = board[Crews].of(name)
        sheet = Worksheet(name, {"worksheet": "ric", "unit": name}, board[Ticks], names_on(board))
        context = {
            "crew": crew,
            "count": count,
            "numbers": range(1, 7),
            "task": board.profile[Tasks].label(crew.task),
            "boxes": sheet.boxes(board.profile[Checklists].ric, {}) if crew.task == "ric" else [],
        }
        order = (board[Units].named[name].order,)
        yield Fragment(f"standing-{key(name)}", "standing-by", "two_out/standing_by.html", context, order)


@BOARD.part
def exceptions(board: Board) -> Iterator[Fragment]:
    made = board[Waivers].made
    for index, (made_by, waiver) in enumerate(made.items()):
        context = {
            "id": made_by,
            "waiver": waiver,
            "name": EXCEPTIONS[waiver.exception],
            "call": call_type(board).label,
            "answers": [(name, label, getattr(waiver, name)) for name, label in QUESTIONS.items()],
        }
        yield Fragment(f"exception-{made_by}", "exceptions", "two_out/exception.html", context, (index,))
    if owed := board[Waivers].unwritten:
        reminder = {"opens": "exceptions", "words": f"{owed} to write up", "why": "exception to two-out"}
        yield Fragment("reminder-exceptions", "reminders", "crews/reminder.html", reminder, (1,))
