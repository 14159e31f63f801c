"""The roll call: crews inside first, one tap each."""

from collections.abc import Iterator

from accountability.rules.crews import Crews
from accountability.rules.roll import Pars
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from fireground.words import listing
from resources.rules.units import Units


@BOARD.part
def par(board: Board) -> Iterator[Fragment]:
    pars, crews, units = board[Pars], board[Crews], board[Units].named
    roll = pars.latest
    rows = roll.rows if roll else {}
    state = {
        "started_at": roll and roll.started_at,
        "ended_at": roll and roll.ended_at,
        "open": pars.open is not None,
        # Something has called for a PAR since this one began, so it must start afresh.
        "overtaken": pars.open is not None and pars.open.reasons != pars.reasons,
        "reasons": listing(dict.fromkeys(pars.reasons)),
        "crews": len(rows),
        "waiting": sum(row.result == "waiting" for row in rows.values()),
        "wrong": sum(row.result in ("short", "over") for row in rows.values()),
    }
    yield Fragment("par-button", "par-button", "accountability/par_button.html", state)
    yield Fragment("par-state", "par-state", "accountability/par_state.html", state)
    for name, row in rows.items():
        crew = crews.of(name)
        context = {
            "row": row,
            "inside": crew.inside,
            "place": crew.place,
            "usual": (crew.expected if crew.expected is not None else units[name].staffing),
            "ended": not state["open"],
        }
        yield Fragment(
            f"par-{key(name)}",
            "roll",
            "accountability/par_row.html",
            context,
            (int(not crew.inside), units[name].order),
        )
