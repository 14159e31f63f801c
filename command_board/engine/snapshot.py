"""The board as the API gives it."""

from collections.abc import Iterator
from dataclasses import asdict
from datetime import datetime
from typing import Any

from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from accountability.mayday.rules import Maydays
from accountability.states.par import Pars
from command_board.incident.alerts.rules import Standing
from command_board.incident.closing.rules import Closing
from command_board.incident.command.rules import Command, is_complex, next_reminder_at
from fireground.board import Board
from fireground.details import Details
from resources.duties.rules import duties
from resources.outside_help.rules import Notifications
from resources.requests import first_alarm
from resources.requests.rules import Requests, outstanding
from resources.staffing import rules as staffing
from resources.units.renaming import FormerNames
from resources.units.rules import Units
from resources.units.staging_area import Staging
from resources.water.figures import worksheet

Json = dict[str, Any]


def _pick(source: object, *names: str) -> Json:
    return {name: getattr(source, name) for name in names}


def snapshot(board: Board, seq: int, now: datetime) -> Json:
    command = board[Command]
    return {
        "seq": seq,
        "closed": board[Closing].closed_at is not None,
        **_pick(board[Details], "address", "latitude", "longitude"),
        "mode": board[Situation].mode,
        "command": _pick(command, "unit", "name", "style", "post") if command.unit else None,
        "inside": board[Crews].total_inside,
        "complex": is_complex(board, now),
        "next_reminder_at": next_reminder_at(board, now),
        "crews": list(_crews(board)),
        "par": _par(board),
        "maydays": [
            _pick(mayday, "id", "unit", "declared_at", "last_known", "who", "what")
            | {"open": not mayday.cleared_at}
            for mayday in board[Maydays].declared.values()
        ],
        "requests": [
            _pick(request, "id", "package", "label", "needs")
            | {
                "outstanding": outstanding(board, request),
                "cancelled": request.id in board[Requests].cancelled,
            }
            for request in board[Requests].made
        ],
        "alarm_level": board[Requests].alarm_level,
        "first_alarm": {
            "needs": dict(first_alarm.complement(board)),
            "outstanding": first_alarm.missing(board),
        },
        "notifications": [asdict(each) for each in board[Notifications].made.values()],
        "staging": asdict(board[Staging]),
        "water": asdict(worksheet(board)),
        "staffing": {"required": staffing.required(board), "responding": staffing.responding(board)},
        "alerts": [
            _pick(alert.rule, "code", "level")
            | _pick(alert.condition, "unit", "about")
            | _pick(alert, "since", "text", "acknowledged_by")
            for alert in board[Standing].at(now)
        ],
    }


def _crews(board: Board) -> Iterator[Json]:
    duty_of = duties(board)
    for name, unit in board[Units].named.items():
        crew, request = board[Crews].of(name), board[Requests].filled_by(name)
        yield (
            _pick(crew, "unit", "inside", "expected", "inside_since", "place", "task", "group", "attached_to")
            | _pick(unit, "type", "status", "staffing", "agency", "tank_gallons")
            | {
                "duty": duty_of.get(name),
                "request": request and request.id,
                "formerly": board[FormerNames].of(name),
            }
        )


def _par(board: Board) -> Json | None:
    roll = board[Pars].latest
    if roll is None:
        return None
    rows = sorted(roll.rows.values(), key=lambda row: not board[Crews].of(row.unit).inside)
    return {
        "open": roll.ended_at is None,
        "roll": [_pick(r, "unit", "expected", "count", "result") for r in rows],
    }
