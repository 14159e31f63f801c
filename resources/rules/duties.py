"""Running assignments by order of arrival. A duty is a suggestion: only `assign` sets a task."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from fireground.board import Board
from fireground.details import Details
from fireground.profile import Section, Table
from resources.rules.requests import Requests
from resources.rules.units import Unit, Units


@dataclass(frozen=True)
class Duty(Table):
    label: str
    task: str | None = None
    place: str | None = None


@dataclass(frozen=True)
class Duties(Section, key="duties"):
    standard: Mapping[str, Duty] = field(default_factory=dict)
    # Only the duties that differ.
    without_hydrants: Mapping[str, Duty] = field(default_factory=dict)


def duty_table(board: Board) -> Mapping[str, Duty]:
    section = board.profile[Duties]
    return section.standard if board[Details].hydrants else {**section.standard, **section.without_hydrants}


def _line(board: Board, unit: Unit, taken: Counter[str]) -> str:
    """The line of arrivals that a unit joins."""
    request = board[Requests].filled_by(unit.name)
    if request and request.package == "rid":
        return "rid"
    if unit.type == "rescue_squad" and not taken["truck"]:
        return "truck"
    return "engine" if unit.type == "engine_tanker" else unit.type


def duties(board: Board, *, foreseen: bool = False) -> dict[str, str]:
    """Each arrived unit's duty. With `foreseen`, also the duty that any other would take by arriving next."""
    table, taken = duty_table(board), Counter[str]()
    units = [unit for unit in board[Units].named.values() if unit.part_of is None]
    found = {}
    for unit in sorted(units, key=lambda unit: (unit.arrival is None, unit.arrival)):
        if unit.arrival is None and not foreseen:
            break
        line = _line(board, unit, taken)
        key = line if line == "rid" else f"{line}_{taken[line] + 1}"
        taken[line] += unit.arrival is not None
        if key in table:
            found[unit.name] = key
    return found
