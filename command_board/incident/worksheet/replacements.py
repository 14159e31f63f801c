"""Units that need replacing: one that failed to respond, or a medic used for suppression."""

from collections.abc import Iterator
from dataclasses import dataclass

from accountability.crews.state import Crews
from fireground.board import Board
from fireground.details import call_type
from resources.requests.first_alarm import FirstAlarms, on_first_alarm
from resources.requests.rules import Requests
from resources.units.call_signs import Apparatus
from resources.units.rules import Unit, Units


@dataclass(frozen=True)
class Replacement:
    unit: str
    need: str
    reason: str


def replacements_due(board: Board) -> list[Replacement]:
    # A unit on a request needs no prompt, because the request's need opens again by itself.
    units = [unit for unit in board[Units].named.values() if on_first_alarm(board, unit)]
    asked = {request.in_place_of for request in board[Requests].made}
    return [
        each for each in (*_failed(board, units), *_fighting_fire(board, units)) if each.unit not in asked
    ]


def _failed(board: Board, units: list[Unit]) -> Iterator[Replacement]:
    """The units that failed to respond, less those for which dispatch has already sent another."""
    meets = board.profile[Apparatus].needs_met_by
    sent = [unit for unit in units if not unit.stood_down and not board[Requests].filled_by(unit.name)]
    for unit in units:
        if unit.status != "failed_to_respond" or board[Requests].filled_by(unit.name):
            continue
        need = "engine" if unit.type == "engine_tanker" else unit.type
        later = (each for each in sent if each.added_at >= unit.status_since)
        if stand_in := next((each for each in later if need in meets(each.type)), None):
            sent.remove(stand_in)
        else:
            yield Replacement(unit.name, need, "failed to respond")


def _fighting_fire(board: Board, units: list[Unit]) -> Iterator[Replacement]:
    types = board.profile[FirstAlarms].replaced_types
    medics = [unit for unit in units if unit.type in types and not unit.gone]
    if call_type(board).nature == "structure_fire" and all(_on_suppression(board, unit) for unit in medics):
        yield from (Replacement(unit.name, unit.type, "is on suppression") for unit in medics)


def _on_suppression(board: Board, unit: Unit) -> bool:
    crew, doctrine = board[Crews].of(unit.name), board.profile[FirstAlarms]
    if crew.attached_to:
        return board[Units].named[crew.attached_to].type not in doctrine.replaced_types
    return bool(crew.inside) or crew.task in doctrine.suppression_tasks
