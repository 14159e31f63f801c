"""Staging on the board, and the staging officer's own screen."""

from collections import Counter
from collections.abc import Iterator

from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import BOARD, Action, Fragment, Screen, key, remedy
from fireground.words import phrase, sentence
from resources.requests.packages import needs_in_words
from resources.requests.rules import Requests, outstanding
from resources.staging.rules import StagingTerms, manager_to_offer, waiting
from resources.units.call_signs import Apparatus
from resources.units.rules import Unit, Units
from resources.units.staging_area import Staging
from resources.units.statuses import ON_THE_WAY, status_in_words

STAGING = Screen("staging", "staging/page.html", within=BOARD)


def _in_force(board: Board) -> dict[str, object]:
    staging = board[Staging]
    level = staging.level and board.profile[StagingTerms].level_label(staging.level)
    return {"staging": staging, "level": level, "offer": manager_to_offer(board)}


@BOARD.part
def staging(board: Board) -> Iterator[Fragment]:
    context = _in_force(board)
    yield Fragment("staging-level", "staging-level", "staging/level.html", context)
    yield Fragment("staging-now", "staging-now", "staging/now.html", context)


@STAGING.part
def staging_heading(board: Board) -> Iterator[Fragment]:
    units = waiting(board)
    to_come = sum((Counter(outstanding(board, each)) for each in board[Requests].made), Counter[str]())
    context = _in_force(board) | {
        "ready": needs_in_words(Counter(unit.type for unit in units), board.profile),
        "people": sum(unit.staffing or 0 for unit in units),
        "to_come": needs_in_words(to_come, board.profile),
    }
    yield Fragment("staging-heading", "staging-heading", "staging/heading.html", context)


@STAGING.part
def staging_lists(board: Board) -> Iterator[Fragment]:
    for unit in waiting(board):
        yield _row(board, unit, "staging-waiting", unit.status_since.timestamp(), unit.order)
    for unit in board[Units].committed():
        if unit.status in ON_THE_WAY:
            yield _row(board, unit, "staging-coming", unit.order)


def _row(board: Board, unit: Unit, slot: str, *order: float) -> Fragment:
    request, reports_as = board[Requests].filled_by(unit.name), board.profile[StagingTerms].reports_as
    about = phrase(
        sentence(board.profile[Apparatus].type_named(unit.type).label),
        unit.agency,
        request and request.label,
        status_in_words(unit.status),
        unit.remark,
        unit.name == board[Staging].manager and "manager",
        between=" · ",
    )
    context = {"unit": unit, "about": about, "reports_as": reports_as, "waiting": slot == "staging-waiting"}
    return Fragment(f"staged-{key(unit.name)}", slot, "staging/row.html", context, order)


@remedy("staging_needed")
def set_staging(_board: Board, _condition: Condition) -> Action:
    return Action("Set staging", opens="staging")
