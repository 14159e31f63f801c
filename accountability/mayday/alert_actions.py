"""For each alert about a MAYDAY, the action that ends it."""

from accountability.crews.alert_actions import MISSING_LIST, or_member_found
from accountability.crews.state import Crews
from accountability.mayday.emergency_button import Buttons
from accountability.mayday.possible import MaydayOffers
from accountability.par.screen import mayday_for
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import Action, remedy


@remedy("mayday", also=MISSING_LIST)
def open_the_mayday(_board: Board, condition: Condition) -> Action:
    return Action("MAYDAY sheet", opens="mayday", fill={"mayday": condition.about})


@remedy("mayday_required", also=MISSING_LIST)
@remedy("no_contact")
def declare_mayday(board: Board, condition: Condition) -> Action | tuple[Action, ...]:
    crew = board[Crews].of(condition.unit or "")
    mayday = mayday_for(crew, short=crew.unaccounted == "short")
    return or_member_found(crew, Action("Declare MAYDAY", record=mayday, opens="mayday"))


@remedy("emergency_button")
def explain_button(board: Board, condition: Condition) -> tuple[Action, ...]:
    pressed = board[Buttons].unexplained[condition.about or ""]
    mayday = {"kind": "mayday", "button": pressed.id, **pressed.values()}
    return (
        Action("Declare MAYDAY", record=mayday, opens="mayday"),
        Action("Explain it", opens="button-explained", fill={"button": pressed.id}),
    )


@remedy("possible_mayday")
def _take_or_dismiss(board: Board, condition: Condition) -> tuple[Action, ...]:
    offered = board[MaydayOffers].open[condition.about or ""]
    particulars = {name: value for name, value in offered.values().items() if name != "text"}
    mayday = {"kind": "mayday", "offer": offered.id, **particulars}
    dismissal = {"kind": "not_a_mayday", "offer": offered.id} | (
        {"unit": offered.unit} if offered.unit else {}
    )
    return Action("MAYDAY", record=mayday, opens="mayday"), Action("Not a MAYDAY", record=dismissal)
