"""Advice on tactics. A hint is not an alert: it sounds nothing and needs no acknowledgement."""

from collections.abc import Iterator

from accountability.crews.places import level_of
from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from command_board.incident.benchmarks.rules import Benchmarks, searching
from command_board.incident.tactics.hose_lines import lines_in_use
from fireground.board import Board
from fireground.details import call_type


def lines_without_backup(board: Board) -> list[str]:
    """The crews inside on an attack line, while no backup line is in place and the fire is not controlled."""
    if board[Situation].under_control or call_type(board).nature != "structure_fire":
        return []
    crews, lines = board[Crews], lines_in_use(board)
    if any(line.use == "backup" for line in lines):
        return []
    controlled = board[Benchmarks].places("under_control")
    attacking = (crews.of(line.unit) for line in lines if line.use == "attack")
    return [crew.unit for crew in attacking if crew.inside and level_of(crew.place) not in controlled]


def searching_twice(board: Board) -> Iterator[tuple[str, str | None]]:
    """Each crew that did the primary search of a place and is doing, or did, the secondary too."""
    for (name, place), first in board[Benchmarks].searchers.items():
        if name == "primary_negative":
            yield from ((unit, place) for unit in first if unit in _secondary_crews(board, place))


def _secondary_crews(board: Board, place: str | None) -> tuple[str, ...]:
    benchmarks = board[Benchmarks]
    for where in (place, None):
        if benchmarks.when("secondary_negative", where):
            return benchmarks.searchers["secondary_negative", where]
    primary_at = benchmarks.reached["primary_negative", place].at
    # A crew counts only if it was assigned or went in after the primary search was reported.
    return tuple(
        crew.unit
        for crew in searching(board, place)
        if any(since and since > primary_at for since in (crew.assigned_at, crew.inside_since))
    )
