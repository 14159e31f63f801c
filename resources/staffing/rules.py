"""People on the way, against the minimum for the call."""

from collections.abc import Iterator

from fireground.alerts import Condition
from fireground.board import Board, derived_all
from fireground.details import Details, call_type
from fireground.subject import Subject
from resources.units.rules import Units

subject = Subject()


def required(board: Board) -> int | None:
    call = call_type(board)
    return call.staffing if board[Details].hydrants else call.staffing_without_hydrants or call.staffing


def responding(board: Board) -> int:
    return sum(unit.staffing or 0 for unit in board[Units].committed())


def uncounted(board: Board) -> list[str]:
    units = board[Units].committed()
    return [unit.name for unit in units if unit.status != "dispatched" and unit.staffing is None]


def shortfall(board: Board) -> int:
    """How many people short of the minimum. It is 0 while a responding unit has not given its staffing."""
    return 0 if uncounted(board) else max(0, (required(board) or 0) - responding(board))


def _all_have_answered(board: Board) -> bool:
    units = [unit for unit in board[Units].named.values() if unit.status == "released" or not unit.stood_down]
    return bool(units) and not any(
        unit.status == "dispatched" or unit.gone or unit.staffing is None for unit in units
    )


@subject.alert(
    "staffing_short",
    "warning",
    rank=90,
    finding="Staffing below the minimum",
    question="Did command know, and was more help called?",
)
@derived_all
def staffing_short(board: Board) -> Iterator[Condition]:
    minimum = required(board)
    if minimum and _all_have_answered(board) and (have := responding(board)) < minimum:
        yield Condition(
            f"Staffing is {minimum - have} short", f"{have} responding; the minimum is {minimum}."
        )
