"""Tells the journal what the roster says of a unit that is new to a board."""

from collections.abc import Collection
from typing import Any

from command_board.engine.roster_copy import facts_of_new_units, written_under
from command_board.engine.roster_facts import source
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Profile
from resources.models import Apparatus, number_in


def name_under(profile: Profile, apparatus: Apparatus) -> str:
    return written_under(profile, apparatus.call_sign)


def on_the_roster(call_signs: Collection[str], profile: Profile) -> dict[str, Apparatus]:
    alike = Apparatus.objects.filter(number__in={number_in(name) for name in call_signs})
    return {name: each for each in alike if (name := name_under(profile, each)) in call_signs}


@source
def roster_facts(board: Board, entry: Entry) -> dict[str, Any]:
    def look_up(new: Collection[str]) -> dict[str, dict[str, Any]]:
        return {name: vars(each) for name, each in on_the_roster(new, board.profile).items()}

    return facts_of_new_units(board, entry, look_up)
