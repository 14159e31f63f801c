"""A tile for each crew. Its data attributes hold all that the crew bar needs, even offline."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from accountability.crews.places import place_label
from accountability.crews.reports import Tasks
from accountability.crews.situation import Situation
from accountability.crews.state import STANDBY_TASKS, Crew, Crews
from accountability.entry_control.crew_air import AirReading
from accountability.entry_control.rules import latest_air
from accountability.relief.rules import BETWEEN_TRIPS
from command_board.incident.alerts.crew_marks import alarm_words, relief_due
from command_board.incident.scene.layout import came_out, slot_of
from fireground.board import Board, derived, derived_for_unit
from fireground.screen import BOARD, TILE_NOTES, Fragment, key
from fireground.words import phrase, sentence
from resources.duties.rules import Duty, Swaps, duties, duty_table
from resources.requests.first_alarm import FirstAlarms
from resources.requests.rules import Request, Requests
from resources.units.call_signs import Apparatus
from resources.units.renaming import FormerNames
from resources.units.rules import FIRST_ALARM, Unit, Units
from resources.units.statuses import AWAY, WAITING, status_in_words
from resources.water.shuttle import Run, Shuttle, shuttle_tankers

NO_RUN = Run()

# The crew bar offers the same buttons for statuses that are alike.
STATES = (
    {"on_scene": "outside", "in_area": "responding"}
    | dict.fromkeys(WAITING, "staged")
    | dict.fromkeys(AWAY, "away")
)


class _Marks(NamedTuple):
    """What the rest of the board has to say of one crew."""

    alarm: str | None
    due: datetime | None
    duty_key: str | None
    duty: Duty | None
    shuttles: bool
    request: Request | None
    notes: Sequence[str]
    air: AirReading | None


@derived
def _duties_foreseen(board: Board) -> dict[str, str]:
    return duties(board, foreseen=True)


@BOARD.part
def tiles(board: Board) -> Iterator[Fragment]:
    crews, notes = board[Crews], TILE_NOTES.on(board)
    table, duty_of = duty_table(board), _duties_foreseen(board)
    alarms, due = alarm_words(board), relief_due(board)
    shuttling = {unit.name for unit in shuttle_tankers(board)}
    for name, unit in board[Units].named.items():
        crew = crews.of(name)
        marks = _Marks(
            alarm=alarms.get(name),
            due=due.get(name),
            duty_key=duty_of.get(name),
            duty=table.get(duty_of.get(name, "")),
            shuttles=name in shuttling,
            request=board[Requests].filled_by(name),
            notes=notes.get(name, ()),
            air=latest_air(board, name),
        )
        yield _tile(board, name, unit, crew, marks)


@derived_for_unit
def _tile(board: Board, name: str, unit: Unit, crew: Crew, marks: _Marks) -> Fragment:
    slot, awaits, request = slot_of(board, unit, crew), _awaits_orders(board, unit, crew), marks.request
    duty = marks.duty if awaits else None
    run, shuttles = board[Shuttle].runs.get(name, NO_RUN), marks.shuttles and not crew.inside
    filling = run.departed_at if run.away and shuttles else None
    arrived = unit.status == "on_scene"
    context = {
        "unit": unit,
        "crew": crew,
        "state": _state(unit, crew),
        "colour": board.profile[Apparatus].type_named(unit.type).colour,
        "count": crew.inside or (crew.task_count if crew.task in STANDBY_TASKS else None) or unit.staffing,
        "since": filling or _since(unit, crew),
        "due": marks.due or _answer_due(board, unit),
        "alarm": marks.alarm,
        "air": marks.air,
        "duty": duty and _offer(board, unit, duty),
        "duty_key": marks.duty_key,
        "awaits": awaits,
        "fills": request.id if request else FIRST_ALARM,
        "shuttle": shuttles and ("away" if run.away else "here"),
        "formerly": board[FormerNames].of(name),
        "words": phrase(
            filling and "Filling",
            _words(board, unit, crew, slot) or (arrived and duty and duty.label),
            awaits and request and not (arrived and duty and duty.label == request.label) and request.label,
            awaits and unit.agency,
            *marks.notes,
            between=" · ",
        ),
    }
    return Fragment(f"tile-{key(name)}", slot, "scene/tile.html", context, (unit.order,))


def _awaits_orders(board: Board, unit: Unit, crew: Crew) -> bool:
    """Whether the crew has had no orders yet, or none since its duty was swapped."""
    if unit.gone or unit.status in AWAY or crew.attached_to or crew.inside:
        return False
    if swapped_at := board[Swaps].changed_at.get(unit.name):
        return all(at < swapped_at for at in (crew.assigned_at, crew.out_since) if at)
    return not (crew.assigned_at or crew.has_entered)


def _answer_due(board: Board, unit: Unit) -> datetime | None:
    wait = timedelta(minutes=board.profile[FirstAlarms].answer_minutes)
    return unit.status_since + wait if unit.status == "dispatched" else None


def _offer(board: Board, unit: Unit, duty: Duty) -> dict[str, Any] | None:
    if duty.task is None:
        arrival = {"kind": "status", "unit": unit.name, "status": "on_scene"}
        return {"label": duty.label, "task": "", "order": arrival} if unit.arrival is None else None
    order = {"kind": "assign", "unit": unit.name, "task": duty.task} | (
        {"place": duty.place} if duty.place else {}
    )
    return {"label": duty.label, "task": board.profile[Tasks].label(duty.task), "order": order}


def _state(unit: Unit, crew: Crew) -> str:
    if crew.inside:
        return "inside"
    return "gone" if unit.gone else STATES.get(unit.status, unit.status)


def _since(unit: Unit, crew: Crew) -> datetime | None:
    """When the tile's clock starts: on going in, or else at the crew's last change of status or task."""
    if crew.inside or unit.gone:
        return crew.inside_since
    return max(filter(None, (unit.status_since, crew.assigned_at, crew.out_since)))


def _words(board: Board, unit: Unit, crew: Crew, slot: str) -> str:
    task, place = board.profile[Tasks].label(crew.task), crew.place and place_label(crew.place, board.profile)
    command = unit.name == board[Situation].commander and "Command"
    if crew.attached_to:
        return f"With {crew.attached_to}"
    if crew.inside:
        via = crew.via and f"via {place_label(crew.via, board.profile).removeprefix('Side ')}"
        return phrase(command, task, via, crew.group, between=" · ")
    if unit.status != "on_scene":
        said_by_its_group = slot != "command-post" and unit.status in ("responding", "staged", "rehab")
        return phrase(
            not said_by_its_group and sentence(status_in_words(unit.status)), unit.remark, between=" · "
        )
    if crew.task in BETWEEN_TRIPS and slot != "command-post":
        waits_for = crew.task == "on_deck" and (place or crew.group)
        return phrase(command, waits_for and f"For {waits_for}", between=" · ") or task
    if came_out(crew) and crew.task not in STANDBY_TASKS:
        return phrase(command, phrase("Out", place and slot == "unassigned" and f"of {place}"), between=" · ")
    return phrase(command, task, not slot.startswith("outside-") and place, crew.group, between=" · ")
