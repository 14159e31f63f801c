"""The first alarm's complement, and what it still lacks."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from fireground.board import Board
from fireground.details import Details
from fireground.profile import Section, Table
from resources.requests.packages import Needs
from resources.requests.rules import Requests
from resources.units.call_signs import Apparatus
from resources.units.rules import Unit, Units


@dataclass(frozen=True)
class Assignment(Table):
    call_types: tuple[str, ...]
    needs: Needs
    needs_without_hydrants: Needs | None = None
    label: str = ""


@dataclass(frozen=True)
class FirstAlarms(Section, key="first_alarms"):
    assignments: Mapping[str, Assignment] = field(default_factory=dict)
    # A unit that is still only dispatched after this long is shown as not having answered.
    answer_minutes: int = 5
    # A unit of these types needs replacing if its crew goes in at a structure fire, or takes one of these
    # tasks.
    replaced_types: tuple[str, ...] = ()
    suppression_tasks: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self.require_between(1, 1440, "answer_minutes")


def complement(board: Board) -> Needs:
    details = board[Details]
    for each in board.profile[FirstAlarms].assignments.values():
        if details.call_type in each.call_types:
            return each.needs if details.hydrants else each.needs_without_hydrants or each.needs
    return {}


def on_first_alarm(board: Board, unit: Unit) -> bool:
    """Whether the unit counts toward the first alarm, as one that was called to replace another does."""
    request = board[Requests].filled_by(unit.name)
    return unit.part_of is None and (request is None or request.in_place_of is not None)


def missing(board: Board) -> dict[str, int]:
    wanted, apparatus = Counter(complement(board)), board.profile[Apparatus]
    units = [unit for unit in board[Units].named.values() if on_first_alarm(board, unit)]
    choices = [apparatus.needs_met_by(unit.type) for unit in units if not unit.stood_down]
    # Place the units with the fewest uses first, which leaves an engine-tanker for whichever need is open.
    for needs in sorted(choices, key=len):
        if seat := next((need for need in needs if wanted[need]), None):
            wanted[seat] -= 1
    return dict(+wanted)
