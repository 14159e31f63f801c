"""A member missing from a PAR answer stays missing until the crew answers in full or the member is found."""

from dataclasses import dataclass, replace

from accountability.crews.sought import floor_for_expected
from accountability.crews.state import Crew, Crews, put_crew
from accountability.states.par import Pars, put_row
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import HeadCount, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class MemberFound(Entry, kind="member_found"):
    """A member whom a short answer lacked is accounted for. It changes no number inside."""

    unit: CallSign
    who: Text | None = None
    # This is how many remain, not how many were found, so a report that is logged twice finds only one
    # member.
    still_missing: HeadCount = 0

    def describe(self, profile: Profile) -> str:
        left = self.still_missing and f"{self.still_missing} still missing"
        return phrase(f"{self.who or 'missing member'} found", left, between=", ")


def least_expected(board: Board, crew: Crew) -> int:
    """The lowest value that a report may give to this crew's `expected`."""
    return (crew.expected or 0) if crew.owed else floor_for_expected(board, crew)


def settled(crew: Crew) -> Crew:
    return replace(crew, owed=0, owed_by=(), uncounted=0, lacks=None, lacks_at=None)


@subject.on(MemberFound)
def _find(board: Board, entry: MemberFound) -> Board:
    crews = board[Crews]
    crew = crews.of(crews.leader_of(entry.unit))
    if not crew.owed or not all(map(entry.stamp.had_seen, crew.owed_by)):
        return board
    if entry.still_missing:
        return put_crew(board, replace(crew, owed=min(crew.owed, entry.still_missing)))
    crew = replace(
        settled(crew),
        expected=max(crew.inside, (crew.expected or 0) - crew.uncounted),
        mismatch=None,
        unaccounted=None if crew.unaccounted == "short" else crew.unaccounted,
    )
    roll = board[Pars].latest
    for row in roll.rows.values() if roll else ():
        if row.result == "short" and crews.leader_of(row.unit) == crew.unit:
            board = put_row(board, replace(row, result="ok"))
    return put_crew(board, crew)
