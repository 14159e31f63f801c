"""What can be asked for, what has been, and the staffing that it adds up to."""

from collections.abc import Iterator

from fireground.alerts import Condition
from fireground.board import Board
from fireground.details import Details
from fireground.screen import BOARD, TILE_NOTES, Action, Fragment, remedy
from fireground.words import ordinal
from resources.rules import staffing
from resources.rules.requests import Packages, Request, Requests, needs_in_words, outstanding
from resources.rules.units import Units


def request_label(board: Board, request: Request) -> str:
    if request.package == "next_alarm":
        return f"{ordinal(board[Requests].of('next_alarm').index(request) + 2)} alarm"
    return board.profile[Packages].named(request.package).label


@BOARD.part
def requests(board: Board) -> Iterator[Fragment]:
    for index, request in enumerate(board[Requests].made):
        wanted, open_needs = sum(request.needs.values()), outstanding(board, request)
        context = {
            "label": request_label(board, request),
            "at": request.at,
            "wanted": wanted,
            "filled": wanted - sum(open_needs.values()),
            "outstanding": needs_in_words(open_needs, board.profile),
        }
        yield Fragment(f"request-{request.id}", "requests", "resources/request.html", context, (index,))
    if board[Units].committed():
        figures = {"responding": staffing.responding(board), "required": staffing.required(board)}
        yield Fragment("staffing", "staffing", "resources/staffing.html", figures)


@BOARD.part
def packages(board: Board) -> Iterator[Fragment]:
    next_alarm = f"{ordinal(len(board[Requests].of('next_alarm')) + 2)} alarm"
    offered = [
        {
            "key": key,
            "label": next_alarm if key == "next_alarm" else package.label,
            "needs": needs_in_words(package.complement(hydrants=board[Details].hydrants), board.profile),
        }
        for key, package in board.profile[Packages].packages.items()
        if key != "special_call"
    ]
    yield Fragment("packages", "packages", "resources/packages.html", {"packages": offered})


@TILE_NOTES.add
def request_filled(board: Board) -> Iterator[tuple[str, str]]:
    for name in board[Requests].fills:
        if (request := board[Requests].filled_by(name)) and board[Units].named[name].arrival is None:
            yield name, request_label(board, request)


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


@remedy("staffing_short")
def ask_for_more(_board: Board, _condition: Condition) -> Action:
    return Action("Request more", opens="request")
