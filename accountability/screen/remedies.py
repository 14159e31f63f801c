"""For each accountability alert, the action that ends it."""

from accountability.rules.crews import Crews
from accountability.rules.situation import Limits
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import Action, remedy


@remedy("mayday")
def open_the_mayday(_board: Board, _condition: Condition) -> Action:
    return Action("MAYDAY sheet", opens="mayday")


@remedy("mayday_required", "no_contact")
def declare_mayday(board: Board, condition: Condition) -> Action:
    short = board[Crews].of(condition.unit or "").unaccounted == "short"
    mayday = {"kind": "mayday", "unit": condition.unit, "what": "missing" if short else "not answering"}
    return Action("Declare MAYDAY", record=mayday, opens="mayday")


@remedy("crew_short", "still_inside", "inside_defensive", "released_inside")
def log_exit(_board: Board, condition: Condition) -> Action:
    return Action("Log its exit", selects=condition.unit)


@remedy("count_mismatch", "count_unconfirmed")
def ask_for_count(_board: Board, condition: Condition) -> Action:
    return Action("Get its count", opens="count", fill={"unit": condition.unit})


@remedy("work_cycle")
def ask_for_can(_board: Board, condition: Condition) -> Action:
    return Action("Get CAN", opens="can", fill={"unit": condition.unit})


@remedy("crew_alone")
def give_a_partner(_board: Board, condition: Condition) -> Action:
    return Action("Join a crew", opens="crew", selects=condition.unit, fill={"unit": condition.unit})


@remedy("entry_missing")
def log_entry(board: Board, condition: Condition) -> Action:
    place = board[Crews].of(condition.unit or "").heard_inside_at
    return Action("Log its entry", opens="entry", fill={"unit": condition.unit, "place": place})


@remedy("possible_duplicate")
def settle_duplicate(_board: Board, condition: Condition) -> Action:
    return Action(
        "Same report", record={"kind": "strike", "entry": condition.about, "reason": "logged twice"}
    )


@remedy("par_required", "par_due")
def start_par(_board: Board, _condition: Condition) -> Action:
    return Action("Start PAR", record={"kind": "par_start"}, opens="par")


@remedy("par_overdue")
def open_par(_board: Board, _condition: Condition) -> Action:
    return Action("Open the roll", opens="par")


@remedy("two_out")
def assign_two_out(_board: Board, _condition: Condition) -> Action:
    return Action("Assign two-out", opens="standby", fill={"task": "two_out"})


@remedy("no_ric", "ric_short")
def assign_ric(board: Board, _condition: Condition) -> Action:
    return Action(f"Assign {board.profile[Limits].ric_word}", opens="standby", fill={"task": "ric"})
