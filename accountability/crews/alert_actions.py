"""For each accountability alert, the action that ends it."""

from accountability.crews.duplicates import Duplicates
from accountability.crews.situation import Limits, Situation
from accountability.crews.state import Crew, Crews
from accountability.entry_control.rules import Door, tallies
from accountability.mayday.emergency_button import Buttons
from accountability.par.screen import mayday_for
from accountability.two_out.rules import standing_by
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import REMEDIES, Action, Remedy, remedy


@remedy("mayday")
def open_the_mayday(_board: Board, condition: Condition) -> Action:
    return Action("MAYDAY sheet", opens="mayday", fill={"mayday": condition.about})


@remedy("mayday_required", "no_contact")
def declare_mayday(board: Board, condition: Condition) -> Action | tuple[Action, ...]:
    crew = board[Crews].of(condition.unit or "")
    mayday = mayday_for(crew, short=crew.unaccounted == "short")
    return _or_found(crew, Action("Declare MAYDAY", record=mayday, opens="mayday"))


def _or_found(crew: Crew, action: Action) -> Action | tuple[Action, ...]:
    if not crew.owed:
        return action
    fill = {"unit": crew.unit, "who": crew.lacks if crew.owed == 1 else None, "still_missing": crew.owed - 1}
    return action, Action("Member found", opens="found", fill=fill)


@remedy("emergency_button")
def explain_button(board: Board, condition: Condition) -> tuple[Action, ...]:
    pressed = board[Buttons].unexplained[condition.about or ""]
    mayday = {"kind": "mayday", "button": pressed.id, **pressed.values()}
    return (
        Action("Declare MAYDAY", record=mayday, opens="mayday"),
        Action("Explain it", opens="button-explained", fill={"button": pressed.id}),
    )


@remedy("low_air", "air_estimate", "tag_at_door")
def hear_from_member(board: Board, condition: Condition) -> tuple[Action, ...]:
    visit = board[Door].visits[condition.about or ""]
    fill = {"visit": visit.id, "name": visit.name}
    return Action("Log air", opens="door-air", fill=fill), Action("Came out", opens="door-out", fill=fill)


@remedy("door_mismatch")
def settle_with_the_door(board: Board, condition: Condition) -> Action:
    tally = next(each for each in tallies(board) if each.unit == condition.unit)
    if tally.names > tally.count:
        return Action("Log its entry", opens="entry", fill={"unit": tally.unit, "count": tally.names})
    return Action("Entry control", opens="entry-control")


@remedy("tag_inside")
def check_names(_board: Board, condition: Condition) -> tuple[Action, ...]:
    return Action("Its names", opens="names", fill={"unit": condition.unit}), Action(
        "Log its exit", selects=condition.unit
    )


@remedy("crew_short", "still_inside", "inside_defensive", "released_inside")
def log_exit(_board: Board, condition: Condition) -> Action:
    return Action("Log its exit", selects=condition.unit)


@remedy("count_mismatch", "count_unconfirmed")
def ask_for_count(board: Board, condition: Condition) -> Action | tuple[Action, ...]:
    ask = Action("Get its count", opens="count", fill={"unit": condition.unit})
    return _or_found(board[Crews].of(condition.unit or ""), ask)


@remedy("not_clear")
def _ask_if_clear(_board: Board, condition: Condition) -> Action:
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


@remedy("par_required", "par_due")
def start_par(_board: Board, _condition: Condition) -> Action:
    return Action("Start PAR", record={"kind": "par_start"}, opens="par")


@remedy("par_overdue")
def open_par(_board: Board, _condition: Condition) -> Action:
    return Action("Open the roll", opens="par")


@remedy("two_out")
def assign_two_out(board: Board, _condition: Condition) -> tuple[Action, ...]:
    exceptions = {"rescue": "Known rescue"} | ({} if board[Situation].working else {"no_idlh": "No IDLH"})
    actions = [
        Action("Assign two-out", opens="standby", fill={"task": "two_out"}),
        *(
            Action(label, record={"kind": "exception", "exception": name})
            for name, label in exceptions.items()
        ),
    ]
    # A phone shows only the first, and on a routine alarm that is the one wanted.
    routine = "no_idlh" in exceptions and board[Situation].mode == "investigating"
    return (actions[-1], *actions[:-1]) if routine else tuple(actions)


@remedy("no_ric", "ric_short")
def assign_ric(board: Board, _condition: Condition) -> Action:
    if uncounted := next((unit for unit, count in standing_by(board, "ric").items() if not count), None):
        return Action("Give its number", opens="standby", fill={"task": "ric", "unit": uncounted})
    return Action(f"Assign {board.profile[Limits].ric_word}", opens="standby", fill={"task": "ric"})


def _with_missing_list(find: Remedy) -> Remedy:
    def both(board: Board, condition: Condition) -> tuple[Action, ...]:
        own = find(board, condition)
        return (*((own,) if isinstance(own, Action) else own), Action("Missing list", opens="missing"))

    return both


for _code in ("mayday", "mayday_required", "crew_short", "count_mismatch", "still_inside", "door_mismatch"):
    remedy(_code)(_with_missing_list(REMEDIES[_code]))
