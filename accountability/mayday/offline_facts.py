"""The few facts that the offline fallback, `static/js/board/floor/`, cannot read from the page."""

from collections.abc import Iterator
from typing import Any

from accountability.evacuation.rules import Evacuation
from accountability.par.rules import belongs_on_roll
from accountability.states.par import Pars
from accountability.steps.prompts import UNKNOWN, names_on
from fireground.board import Board
from fireground.screen import BOARD, Fragment
from resources.units.rules import Unit, Units

Facts = dict[str, Any]


def crew_facts(board: Board, unit: Unit) -> Facts:
    return {"unit": unit.name, "onRoll": belongs_on_roll(board, unit)}


def incident_facts(board: Board) -> Facts:
    pars, evacuated_at = board[Pars], board[Evacuation].ordered_at
    crews = (crew_facts(board, unit) for unit in board[Units].named.values())
    return {
        # Whom a PAR would call if it began now.
        "onRoll": [crew["unit"] for crew in crews if crew["onRoll"]],
        "parOpen": pars.open is not None and pars.open.reasons == pars.reasons,
        "evacuatedAt": evacuated_at and round(evacuated_at.timestamp() * 1000),
        # These fill the blanks in the radio announcements.
        "names": UNKNOWN
        | {name: words for name, words in names_on(board).items() if words and name != "par"},
    }


@BOARD.part
def facts(board: Board) -> Iterator[Fragment]:
    yield Fragment("facts", "facts", "mayday/offline_facts.html", {"facts": incident_facts(board)})
