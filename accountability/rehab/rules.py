"""Work and rest. A cycle is one trip inside, and a full rest starts the count again."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from accountability.crews.situation import Limits
from accountability.crews.state import Crew, Crews, change_crew
from fireground.board import Board, derived_all
from fireground.entry import Entry
from fireground.subject import Subject
from resources.units.rules import Units

subject = Subject()


def resting_since(board: Board, crew: Crew) -> datetime | None:
    unit = board[Units].named[crew.unit]
    sent_at = crew.assigned_at if crew.task == "rehab" and unit.status == "on_scene" else None
    if crew.inside or not (sent_at or unit.status == "rehab"):
        return None
    return max(filter(None, (unit.status_since, crew.out_since, sent_at)))


def ready_at(board: Board, crew: Crew) -> datetime | None:
    since = resting_since(board, crew)
    return since + timedelta(minutes=board.profile[Limits].rest_minutes) if since else None


def is_due(board: Board, crew: Crew) -> bool:
    worked = crew.cycles_since_rest >= board.profile[Limits].cycles_before_rehab
    return worked and crew.task != "rehab" and board[Units].named[crew.unit].status in ("on_scene", "staged")


@derived_all
def _rested_at(board: Board) -> Iterator[tuple[str, datetime]]:
    units = board[Units].named
    for crew in board[Crews].named.values():
        may_rest = crew.cycles_since_rest and (crew.task == "rehab" or units[crew.unit].status == "rehab")
        if may_rest and (ready := ready_at(board, crew)):
            yield crew.unit, ready


@subject.before
def credit_rest(board: Board, entry: Entry) -> Board:
    """Credits a completed rest.

    It runs before the other rules, because the entry may end the crew's rehab.
    """
    for unit, ready in _rested_at(board):
        if ready <= entry.at:
            board = change_crew(board, unit, cycles_since_rest=0)
    return board
