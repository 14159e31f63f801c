"""What has been asked for, who is filling it, and what is still outstanding."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import BOARD, Action, Fragment, remedy
from resources.requests.package_buttons import words_to_say
from resources.requests.packages import Packages, needs_in_words
from resources.requests.rules import Request, Requests, outstanding
from resources.units.rules import Unit, Units
from resources.units.statuses import ON_THE_WAY, status_in_words


def overdue_at(board: Board, request: Request) -> datetime:
    return request.at + timedelta(minutes=board.profile[Packages].overdue_minutes)


def open_requests(board: Board) -> list[Request]:
    return [request for request in board[Requests].made if outstanding(board, request)]


def _units_on(board: Board, request: Request) -> list[Unit]:
    fills = board[Requests].fills
    return [board[Units].named[name] for name, fill in fills.items() if fill.request == request.id]


def uncounted_requests(board: Board) -> list[Request]:
    """The requests with no numbers and no units yet. They stay in view until a unit is put on them."""
    return [each for each in board[Requests].standing if not (each.needs or _units_on(board, each))]


def _progress(board: Board, request: Request) -> dict[str, Any]:
    wanted, open_needs = sum(request.needs.values()), outstanding(board, request)
    return {
        "request": request,
        "wanted": wanted,
        "filled": wanted - sum(open_needs.values()),
        "outstanding": needs_in_words(open_needs, board.profile),
        "due": overdue_at(board, request),
    }


@BOARD.part
def requests_still_open(board: Board) -> Iterator[Fragment]:
    for request in (*open_requests(board), *uncounted_requests(board)):
        order = (0, request.at.timestamp())
        yield Fragment(
            f"request-{request.id}", "requests", "requests/request.html", _progress(board, request), order
        )


def request_cards(board: Board, caller: str) -> Iterator[Fragment]:
    for index, request in enumerate(board[Requests].made):
        units, cancel = _units_on(board, request), {"kind": "request_cancel", "request": request.id}
        turned_back = [
            {"kind": "status", "unit": unit.name, "status": "cancelled"}
            for unit in units
            if unit.status in ON_THE_WAY and unit.arrival is None
        ]
        context = _progress(board, request) | {
            "needs": needs_in_words(request.needs, board.profile),
            "say": words_to_say(board, request, caller),
            "outside_table": board.profile[Packages].named(request.package).outside_table(request.patients),
            "units": [(unit.name, status_in_words(unit.status)) for unit in units],
            "cancelled_at": board[Requests].cancelled.get(request.id),
            "cancel": cancel,
            "cancel_all": turned_back and [cancel, *turned_back],
            "on_the_way": len(turned_back),
        }
        yield Fragment(
            f"asked-{request.id}", "request-cards", "requests/request_card.html", context, (index,)
        )


@BOARD.part
def requests_to_move_to(board: Board) -> Iterator[Fragment]:
    """The requests that a unit can be moved to, drawn both beside the crew bar and on the crew's sheet."""
    if board[Requests].made:
        context = {"requests": board[Requests].standing}
        yield Fragment("moves", "moves", "requests/moves.html", context)
        yield Fragment("sheet-moves", "sheet-moves", "requests/moves.html", context | {"in_form": True})


@remedy("rid_due")
def request_rid(board: Board, _condition: Condition) -> Action:
    label = board.profile[Packages].named("rid").label
    return Action(f"{label} requested", record={"kind": "request", "package": "rid"})


@remedy("next_alarm_due")
def next_alarm(board: Board, _condition: Condition) -> Action:
    unasked = board.profile[Packages].named("next_alarm").unasked_on_mayday
    return Action(
        f"{'Confirm' if unasked else 'Request'} next alarm",
        record={"kind": "request", "package": "next_alarm"},
    )
