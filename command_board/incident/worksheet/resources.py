"""The parts about resources that also need command's name, or what the crews are doing."""

from collections.abc import Iterator

from command_board.incident.command.rules import Command, CommandTerms
from command_board.incident.worksheet.replacements import replacements_due
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from resources.requests.package_buttons import package_parts
from resources.requests.rules import Requests, alarm_label, outstanding
from resources.requests.screen import open_requests, overdue_at, request_cards, uncounted_requests
from resources.staffing import rules as staffing
from resources.units.rules import Units


@BOARD.part
def asking_dispatch(board: Board) -> Iterator[Fragment]:
    caller = board.profile[CommandTerms].titled(board[Command].name)
    yield from package_parts(board, caller)
    yield from request_cards(board, caller)


@BOARD.part
def alarm_and_replacements(board: Board) -> Iterator[Fragment]:
    """The alarm level's summary, which stays above the scrolling column, and the units to replace."""
    replacements, still_open = replacements_due(board), open_requests(board)
    summary = {
        "alarm": alarm_label(board[Requests].alarm_level),
        "unfilled": sum(sum(outstanding(board, each).values()) for each in still_open),
        "since": still_open and still_open[0].at,
        "due": still_open and overdue_at(board, still_open[0]),
        "uncounted": [each.label for each in uncounted_requests(board)],
        "requested": bool(board[Requests].standing),
        "to_replace": [each.unit for each in replacements],
        "responding": staffing.responding(board),
        "and_more": bool(staffing.uncounted(board)),
        "required": staffing.required(board),
        "short": board[Units].committed() and staffing.shortfall(board),
    }
    yield Fragment("alarm-level", "alarm-level", "requests/alarm_level.html", summary)
    for each in replacements:
        request = {
            "kind": "request",
            "package": "special_call",
            "needs": {each.need: 1},
            "in_place_of": each.unit,
        }
        context, order = {"replacement": each, "request": request}, (board[Units].named[each.unit].order,)
        yield Fragment(
            f"replace-{key(each.unit)}", "replacements", "requests/replacement.html", context, order
        )
