"""A member who is named without a tag has the one on the roster."""

from collections.abc import Mapping

from accountability.crews.members import RiderNamed
from accountability.entry_control.rules import DoorIn
from command_board.engine.roster_facts import source
from fireground.board import Board
from fireground.entry import Entry
from resources.models import Member


@source
def tag_on_the_roster(_board: Board, entry: Entry) -> Mapping[str, str]:
    if not isinstance(entry, RiderNamed | DoorIn) or entry.tag:
        return {}
    members = Member.objects.filter(name__iexact=entry.name)
    if isinstance(entry, RiderNamed) and entry.member_id:
        members = members.filter(member_id=entry.member_id)
    tags = set(members.values_list("tag", flat=True))
    # Namesakes with different tags: nobody is taken to be cleared for entry on a guess.
    return {"member_tag": max(tags, key=lambda tag: (tag != "green", tag))} if tags else {}
