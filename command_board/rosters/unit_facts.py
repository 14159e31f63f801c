"""Tells the journal what the roster says of a unit that is new to a board."""

from collections.abc import Collection
from typing import Any

from command_board.engine.roster_facts import source
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Profile
from resources.models import Apparatus, number_in
from resources.units.call_signs import canonical_call_sign
from resources.units.rules import Units

FACTS = ("type", "usual_staffing", "tank_gallons", "agency")


def name_under(profile: Profile, apparatus: Apparatus) -> str:
    try:
        return canonical_call_sign(apparatus.call_sign, profile)
    except ValueError:  # Written out under this profile, it is too long to be a call sign.
        return apparatus.call_sign


def on_the_roster(call_signs: Collection[str], profile: Profile) -> dict[str, Apparatus]:
    alike = Apparatus.objects.filter(number__in={number_in(name) for name in call_signs})
    return {name: each for each in alike if (name := name_under(profile, each)) in call_signs}


@source
def roster_facts(board: Board, entry: Entry) -> dict[str, Any]:
    new = {name for name in entry.units_named() if name not in board[Units].named}
    if not new:
        return {}
    return {"units": {name: _facts(each) for name, each in on_the_roster(new, board.profile).items()}}


def _facts(apparatus: Apparatus) -> dict[str, Any]:
    return {fact: value for fact in FACTS if (value := getattr(apparatus, fact)) not in (None, "")}
