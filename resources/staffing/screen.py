"""The first alarm against its complement, and staffing against its minimum."""

from collections.abc import Iterator

from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import BOARD, Action, Fragment, remedy
from resources.requests import first_alarm
from resources.requests.packages import needs_in_words
from resources.staffing import rules as staffing
from resources.units.rules import Units


@BOARD.part
def first_alarm_card(board: Board) -> Iterator[Fragment]:
    units, missing = board[Units].committed(), first_alarm.missing(board)
    context = {
        "complement": needs_in_words(first_alarm.complement(board), board.profile),
        "missing": needs_in_words(missing, board.profile),
        "responding": staffing.responding(board),
        "required": staffing.required(board),
        "short": staffing.shortfall(board),
        "unanswered": [unit.name for unit in units if unit.status == "dispatched"],
        "uncounted": staffing.uncounted(board),
    }
    yield Fragment("first-alarm", "first-alarm", "staffing/first_alarm.html", context)


@remedy("staffing_short")
def ask_for_more(_board: Board, _condition: Condition) -> Action:
    return Action("Request more", opens="request")
