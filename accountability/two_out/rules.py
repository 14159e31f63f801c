"""Who stands by outside for those inside: the two-out team and the RIC."""

from collections.abc import Iterator
from dataclasses import dataclass

from accountability.crews.assignments import Assigned
from accountability.crews.repeating_alerts import Repeatable
from accountability.crews.situation import Limits, Situation
from accountability.crews.state import STANDBY_TASKS, Crew, Crews, inside_and_bound_by
from accountability.states.mayday import Maydays
from fireground.alerts import Condition
from fireground.board import Board
from fireground.subject import Subject
from fireground.words import listing
from resources.units.rules import Unit, Units

subject = Subject()


@dataclass(frozen=True)
class Ric:
    was_assigned: bool = False


def standing_by(board: Board, *tasks: str) -> dict[str, int]:
    """The crews that stand by on these tasks, with the number of people in each."""
    units, situation = board[Units].named, board[Situation]
    return {
        name: _number(crew, units[name])
        for name, crew in board[Crews].named.items()
        if crew.task in tasks
        and not crew.inside
        and units[name].status == "on_scene"
        and not (situation.strategic and situation.commander == name)
    }


def _number(crew: Crew, unit: Unit) -> int:
    if crew.task_count is not None:
        return crew.task_count
    pump_operator = crew.task == "two_out" and unit.type in ("engine", "engine_tanker")
    return max(0, (unit.staffing or 0) - pump_operator)


@subject.on(Assigned)
def remember_ric(board: Board, entry: Assigned) -> Board:
    return board.write(Ric(was_assigned=True)) if entry.task == "ric" else board


@subject.alert(
    "two_out",
    "warning",
    rank=30,
    finding="No two-out logged",
    question="Was a team standing by that was not logged, or did an exception apply?",
)
def two_out(board: Board) -> Iterator[Condition]:
    if any(inside_and_bound_by(board, "two_out")):
        have, need = sum(standing_by(board, *STANDBY_TASKS).values()), board.profile[Limits].two_out
        if have < need:
            causes = frozenset(mayday.id for mayday in board[Maydays].open)
            yield Repeatable("No two-out", f"{have} standing by outside; {need} are needed.", causes=causes)


@subject.alert(
    "no_ric",
    "warning",
    rank=16,
    finding="No rapid intervention crew",
    question="Who was ready outside to go in for a firefighter?",
)
def no_ric(board: Board) -> Iterator[Condition]:
    wanted = board[Ric].was_assigned or board[Maydays].open
    if wanted and board[Crews].inside and not standing_by(board, "ric"):
        title, causes = (
            f"No {board.profile[Limits].ric_word} outside",
            frozenset(m.id for m in board[Maydays].open),
        )
        yield Repeatable(title, "People are inside. Assign one.", causes=causes)


@subject.alert(
    "ric_short",
    "warning",
    rank=60,
    finding="Rapid intervention crew short",
    question="Were more people standing by than the log shows?",
)
def ric_short(board: Board) -> Iterator[Condition]:
    limits = board.profile[Limits]
    crews = standing_by(board, "ric") if board[Ric].was_assigned else {}
    if crews and (have := sum(crews.values())) < limits.ric_minimum:
        units, needed = board[Units].named, f"{limits.ric_minimum} are needed."
        if unknown := [name for name, count in crews.items() if not count and units[name].staffing is None]:
            yield Condition(f"{limits.ric_word} may be short", f"No number from {listing(unknown)}; {needed}")
        else:
            yield Condition(f"{limits.ric_word} is short", f"It has {have}; {needed}")
