"""For each alert about a crew, the action that ends it."""

from accountability.crews.duplicates import Duplicates
from accountability.crews.state import Crew, Crews
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import Action, remedy

MISSING_LIST = Action("Missing list", opens="missing")


def or_member_found(crew: Crew, action: Action) -> Action | tuple[Action, ...]:
    if not crew.owed:
        return action
    fill = {"unit": crew.unit, "who": crew.lacks if crew.owed == 1 else None, "still_missing": crew.owed - 1}
    return action, Action("Member found", opens="found", fill=fill)


@remedy("tag_inside")
def check_names(_board: Board, condition: Condition) -> tuple[Action, ...]:
    return Action("Its names", opens="names", fill={"unit": condition.unit}), Action(
        "Log its exit", selects=condition.unit
    )


@remedy("crew_short", "still_inside", also=MISSING_LIST)
@remedy("inside_defensive", "released_inside")
def log_exit(_board: Board, condition: Condition) -> Action:
    return Action("Log its exit", selects=condition.unit)


@remedy("count_mismatch", also=MISSING_LIST)
@remedy("count_unconfirmed")
def ask_for_count(board: Board, condition: Condition) -> Action | tuple[Action, ...]:
    ask = Action("Get its count", opens="count", fill={"unit": condition.unit})
    return or_member_found(board[Crews].of(condition.unit or ""), ask)


@remedy("work_cycle")
def ask_for_can(board: Board, condition: Condition) -> Action:
    if any(crew.task == "on_deck" for crew in board[Crews].named.values()):
        return Action("Relieve", opens="relief", fill={"unit": condition.unit})
    return Action("Get CAN", opens="can", fill={"unit": condition.unit})


@remedy("crew_alone")
def give_a_partner(_board: Board, condition: Condition) -> Action:
    return Action("Join a crew", opens="crew", selects=condition.unit, fill={"unit": condition.unit})


@remedy("entry_missing")
def log_entry(board: Board, condition: Condition) -> Action:
    place = board[Crews].of(condition.unit or "").heard_inside_at
    return Action("Log its entry", opens="entry", fill={"unit": condition.unit, "place": place})


@remedy("possible_duplicate")
def settle_duplicate(board: Board, condition: Condition) -> tuple[Action, ...]:
    twin = board[Duplicates].in_doubt[condition.unit or ""]
    apart = {
        "kind": twin.kind,
        **twin.values(),
        "separate": True,
        "replaces": twin.id,
        "at": twin.at.isoformat(),
    }
    return (
        Action("Same report", record={"kind": "strike", "entry": twin.id, "reason": "logged twice"}),
        Action("Two reports", record=apart),
    )
