"""Fills the profile's prompts in with this incident's names."""

from collections.abc import Mapping

from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from accountability.states.par import Pars
from accountability.steps.rules import BLANK, BLANKS, Checklists
from fireground.board import Board
from fireground.details import Details
from fireground.words import listing, sentence

UNKNOWN = {
    "command": "Command",
    "address": "this address",
    "box": "this box",
    "mode": "not yet declared",
    "par": "the PAR is not finished",
    "unit": "unit calling",
    "who": "a member not yet named",
    "what": "trouble not yet known",
    "where": "place not yet known",
    "crews": "all units",
    "to": "the outside",
}
# Each blank as its own placeholder, for a blank worksheet that the tablet fills in.
LEFT_BLANK = {name: f"{{{name}}}" for name in BLANKS}
Names = Mapping[str, str | None]


def names_on(board: Board) -> dict[str, str | None]:
    situation, details = board[Situation], board[Details]
    return {
        "command": situation.command_name,
        "dispatch": board.profile[Checklists].dispatch,
        "address": details.address,
        "box": details.box,
        "mode": situation.mode,
        "par": par_in_words(board),
    }


def par_in_words(board: Board) -> str | None:
    """The PAR's result, for a prompt. It says that everyone is accounted for only if the roll shows that."""
    pars = board[Pars]
    roll = pars.latest
    if roll is None or len(pars.reasons) > (len(roll.reasons) if pars.open else 0):
        return None
    unaccounted = [crew.unit for crew in board[Crews].named.values() if crew.unaccounted]
    # While the roll is being called, a crew that has not been asked yet is not missing.
    fine = ("ok", "waiting") if pars.open else ("ok",)
    wrong = dict.fromkeys([*(row.unit for row in roll.rows.values() if row.result not in fine), *unaccounted])
    if pars.open and any(row.result == "waiting" for row in roll.rows.values()):
        return f"{UNKNOWN['par']}, and we do not have a full count for {listing(wrong)}" if wrong else None
    return f"we do not have a full count for {listing(wrong)}" if wrong else "every crew is accounted for"


def spoken(words: str, names: Names) -> str:
    return sentence(BLANK.sub(lambda blank: names.get(blank[1]) or UNKNOWN.get(blank[1], ""), words))
