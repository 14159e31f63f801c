"""Gives the roster's tag to a member whom an entry names without one."""

from collections.abc import Mapping

from command_board.engine.roster_copy import tag_of_member
from command_board.engine.roster_facts import source
from fireground.board import Board
from fireground.entry import Entry
from resources.models import Member


@source
def tag_on_the_roster(_board: Board, entry: Entry) -> Mapping[str, str]:
    return tag_of_member(
        entry, lambda name: Member.objects.filter(name__iexact=name).values("member_id", "tag")
    )
