"""A tile for each crew. Its data attributes are all that the crew bar needs, link or no link."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from accountability.rules.crews import STANDBY_TASKS, Crew, Crews
from accountability.rules.places import place_label
from accountability.rules.reports import Tasks
from accountability.rules.situation import Situation
from command_board.rules.standing import Standing
from command_board.screen.layout import came_out, slot_of
from fireground.board import Board
from fireground.screen import BOARD, TILE_NOTES, Fragment, key
from fireground.words import phrase, sentence
from resources.rules.callsigns import Apparatus
from resources.rules.duties import Duty, duties, duty_table
from resources.rules.statuses import AWAY, WAITING, status_in_words
from resources.rules.units import Unit, Units

# The word on the tile of a crew that an alarm names.
ALARM_WORDS = {
    "mayday": "MAYDAY",
    "mayday_required": "Not accounted for",
    "still_inside": "Ordered out",
    "no_contact": "No answer",
    "crew_short": "Not together",
    "count_mismatch": "Check count",
    "inside_defensive": "Must come out",
    "released_inside": "Still inside",
}

# The crew bar offers the same buttons for statuses that are alike.
STATES = (
    {"on_scene": "outside", "in_area": "responding"}
    | dict.fromkeys(WAITING, "staged")
    | dict.fromkeys(AWAY, "away")
)


@BOARD.part
def tiles(board: Board) -> Iterator[Fragment]:
    crews, notes, apparatus = board[Crews], TILE_NOTES.on(board), board.profile[Apparatus]
    table, duty_of = duty_table(board), duties(board, foreseen=True)
    alerts = [alert for alert in reversed(board[Standing].ranked()) if alert.condition.unit]
    alarms = {
        a.condition.unit: ALARM_WORDS.get(a.rule.code, "Alarm") for a in alerts if a.rule.level == "alarm"
    }
    due = {alert.condition.unit: alert.condition.due for alert in alerts if alert.rule.code == "work_cycle"}
    for name, unit in board[Units].named.items():
        crew = crews.of(name)
        slot = _slot(board, unit, crew)
        duty = table.get(duty_of.get(name, "")) if _awaits_orders(unit, crew) else None
        arrived = unit.status == "on_scene"
        context = {
            "unit": unit,
            "crew": crew,
            "state": _state(unit, crew),
            "colour": apparatus.type_named(unit.type).colour,
            "count": crew.inside
            or (crew.task_count if crew.task in STANDBY_TASKS else None)
            or unit.staffing,
            "since": _since(unit, crew),
            "due": due.get(name),
            "alarm": alarms.get(name),
            "duty": duty and _offer(board, name, duty),
            "words": phrase(
                _words(board, unit, crew, slot) or (arrived and duty and duty.label),
                *notes.get(name, ()),
                between=" · ",
            ),
        }
        yield Fragment(f"tile-{key(name)}", slot, "board/tile.html", context, (unit.order,))


def _slot(board: Board, unit: Unit, crew: Crew) -> str:
    if crew.inside or crew.attached_to or unit.status not in (*WAITING, *AWAY):
        return slot_of(board, unit, crew)
    return "staging" if unit.status in WAITING else "away"


def _awaits_orders(unit: Unit, crew: Crew) -> bool:
    return not (unit.gone or crew.assigned_at or crew.has_entered or crew.attached_to)


def _offer(board: Board, name: str, duty: Duty) -> dict[str, Any] | None:
    if duty.task is None:
        return None
    order = {"kind": "assign", "unit": name, "task": duty.task} | (
        {"place": duty.place} if duty.place else {}
    )
    return {"label": duty.label, "task": board.profile[Tasks].label(duty.task), "order": order}


def _state(unit: Unit, crew: Crew) -> str:
    if crew.inside:
        return "inside"
    return "gone" if unit.gone else STATES.get(unit.status, unit.status)


def _since(unit: Unit, crew: Crew) -> datetime | None:
    """Inside, time on air. Otherwise, how long it has been at what it is doing."""
    if crew.inside or unit.gone:
        return crew.inside_since
    return max(filter(None, (unit.status_since, crew.assigned_at, crew.out_since)))


def _words(board: Board, unit: Unit, crew: Crew, slot: str) -> str:
    task, place = board.profile[Tasks].label(crew.task), crew.place and place_label(crew.place)
    command = unit.name == board[Situation].commander and "Command"
    if crew.attached_to:
        return f"With {crew.attached_to}"
    if crew.inside:
        via = crew.via and f"via {place_label(crew.via).removeprefix('Side ')}"
        return phrase(command, task, via, crew.group, between=" · ")
    if unit.status != "on_scene":
        said_by_its_group = unit.status in ("responding", "staged", "rehab")
        return phrase(
            not said_by_its_group and sentence(status_in_words(unit.status)), unit.remark, between=" · "
        )
    if came_out(crew) and crew.task not in STANDBY_TASKS:
        return phrase(command, phrase("Out", place and slot == "unassigned" and f"of {place}"), between=" · ")
    return phrase(command, task, not slot.startswith("outside-") and place, crew.group, between=" · ")
