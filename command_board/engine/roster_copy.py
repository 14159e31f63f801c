"""What the rosters add to an entry. The server looks in its database, and a tablet in its copy."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

from accountability.crews.members import RiderNamed
from accountability.entry_control.rules import DoorIn
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Profile
from resources.units.call_signs import canonical_call_sign
from resources.units.rules import Units

FACTS = ("type", "usual_staffing", "tank_gallons", "agency")
# One row of a roster, by column name.
Listed = Mapping[str, Any]


def written_under(profile: Profile, call_sign: str) -> str:
    try:
        return canonical_call_sign(call_sign, profile)
    except ValueError:  # This profile spells it out to a name that is too long for a call sign.
        return call_sign


def facts_of_new_units(
    board: Board, entry: Entry, look_up: Callable[[Collection[str]], Mapping[str, Listed]]
) -> dict[str, Any]:
    new = {name for name in entry.units_named() if name not in board[Units].named}
    units = {
        name: {fact: listed[fact] for fact in FACTS if listed[fact] not in (None, "")}
        for name, listed in (look_up(new) if new else {}).items()
    }
    return {"units": units} if units else {}


def tag_of_member(entry: Entry, named: Callable[[str], Iterable[Listed]]) -> dict[str, str]:
    """The roster's tag for a member whom the entry names without one."""
    if not isinstance(entry, RiderNamed | DoorIn) or entry.tag:
        return {}
    member_id = entry.member_id if isinstance(entry, RiderNamed) else None
    tags = {each["tag"] for each in named(entry.name) if not member_id or each["member_id"] == member_id}
    # If two members share the name, prefer a tag that is not green. A guess must never clear anyone to go in.
    return {"member_tag": max(tags, key=lambda tag: (tag != "green", tag))} if tags else {}


class RosterCopy:
    """Both rosters, with call signs as one incident's profile writes them."""

    def __init__(self, profile: Profile, apparatus: Sequence[Listed], members: Sequence[Listed]) -> None:
        self.apparatus = [
            {**each, "call_sign": written_under(profile, each["call_sign"])} for each in apparatus
        ]
        self._members = members

    def known_about(self, board: Board, entry: Entry) -> dict[str, Any]:
        return facts_of_new_units(board, entry, self._units) | tag_of_member(entry, self._named)

    def _units(self, call_signs: Collection[str]) -> dict[str, Listed]:
        return {each["call_sign"]: each for each in self.apparatus if each["call_sign"] in call_signs}

    def _named(self, name: str) -> list[Listed]:
        return [each for each in self._members if each["name"].lower() == name.lower()]
