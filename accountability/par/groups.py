"""The roll by division, and what a supervisor may answer for."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from accountability.crews.sought import named_by_mayday
from accountability.crews.state import Crew, Crews
from accountability.states.par import Row
from fireground.board import Board
from resources.units.rules import Units


class Group(NamedTuple):
    name: str
    supervisor: str | None
    units: tuple[str, ...]


# The functions that list the divisions. `command_board.incident.divisions` adds its own.
GROUPINGS: list[Callable[[Board], Iterable[Group]]] = []


def grouped(board: Board, units: Iterable[str]) -> list[Group]:
    """Sorts these crews into groups, with the groups that have people inside first.

    Each crew appears once. The list is empty if none of the crews is in a division.
    """
    left, crews, groups = dict.fromkeys(units), board[Crews], []
    for group in (group for grouping in GROUPINGS for group in grouping(board)):
        if own := tuple(unit for unit in group.units if unit in left):
            groups.append(group._replace(units=own))
            left = {unit: None for unit in left if unit not in own}
    if not groups:
        return []
    groups.append(Group("Others inside", None, tuple(unit for unit in left if crews.of(unit).inside)))
    groups.sort(key=lambda group: not any(crews.of(unit).inside for unit in group.units))
    groups.append(Group("Other crews", None, tuple(unit for unit in left if not crews.of(unit).inside)))
    return [group for group in groups if group.units]


def _doubt(crew: Crew, count: int | None, *, sought: bool) -> str | None:
    """Why this crew must answer for itself and not through its supervisor, or None."""
    doubts = {
        "MAYDAY open": sought,
        "member missing": crew.owed or crew.missing,
        "was silent": crew.unaccounted or crew.unanswered_calls,
        "check count": crew.unconfirmed or crew.mismatch,
        "no count yet": not count,
    }
    return next((words for words, holds in doubts.items() if holds), None)


def supervisors_answer(board: Board, group: Group, rows: Mapping[str, Row]) -> dict[str, Any] | None:
    """What the supervisor's sheet opens with: each crew that has yet to answer, its count and any doubt."""
    waiting = [board[Crews].of(unit) for unit in group.units if rows[unit].result == "waiting"]
    if not (group.supervisor and waiting):
        return None
    sought, crews = named_by_mayday(board), []
    for crew in waiting:
        count = crew.expected if crew.expected is not None else board[Units].named[crew.unit].staffing
        doubt = _doubt(crew, count, sought=crew.unit in sought)
        crews.append({"unit": crew.unit, "count": count, "doubt": doubt})
    return {"unit": group.supervisor, "supervisor": group.supervisor, "name": group.name, "crews": crews}
