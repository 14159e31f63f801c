"""Crews split and join. Neither changes the number inside."""

from dataclasses import dataclass, replace

from accountability.crews.doubts import doubted, note_count
from accountability.crews.duplicates import counted_already
from accountability.crews.evidence import unseen_by
from accountability.crews.head_count import USUAL_CREW, emptied
from accountability.crews.owed import least_expected, settled
from accountability.crews.reports import Split
from accountability.crews.state import Crew, Crews, put_crew
from accountability.states.par import ask_again
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign
from resources.units.rules import Units, change_unit, put_unit, set_status

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class Attached(Entry, kind="attach"):
    """A unit's people now work as part of another crew."""

    unit: CallSign
    to: CallSign

    def __post_init__(self) -> None:
        if self.to == self.unit:
            raise ValueError("A unit cannot join itself.")

    def describe(self, profile: Profile) -> str:
        return f"joined {self.to}"


def _share(have: int | None, count: int) -> tuple[int | None, int | None]:
    """Takes `count` people from `have`, and returns how many stay and how many move."""
    return (None, None) if have is None else (max(0, have - count), min(have, count))


def _sum(one: int | None, other: int | None) -> int | None:
    return None if one is None and other is None else (one or 0) + (other or 0)


@subject.on(Split)
def split(board: Board, entry: Split) -> Board:
    if counted_already(board, entry):
        return _doubt_if_rejoined(board, entry)
    board = note_count(board, entry, entry.unit, entry.crew)
    crew, units = board[Crews].of(entry.unit), board[Units].named
    inside = min(crew.inside, entry.count)
    expected, task_count = _share(crew.expected, entry.count), _share(crew.task_count, entry.count)
    team = replace(crew, unit=entry.crew, inside=inside, expected=expected[1], task_count=task_count[1])
    # Doubts about the count stay with the original crew, so the new team starts without them.
    team = replace(team, assumed=False, unconfirmed=False, mismatch=None, unaccounted=None, attached_to=None)
    team = replace(team if inside else emptied(team), unanswered_calls=0, heard_inside_at=None)
    team = replace(settled(team), name_shared=False, may_be_more=False)
    if inside < entry.count and (crew.may_be_more or crew.heard_inside_at):
        team = doubted(team)  # It may be made of people who are inside and not counted.
    rest = replace(crew, inside=crew.inside - inside, expected=expected[0], task_count=task_count[0])
    if crew.unconfirmed and crew.missing:  # The team may be people who had come out.
        rest = replace(rest, may_be_more=True)
    if crew.owed:  # A missing member stays with the original crew.
        rest = replace(rest, expected=max(rest.expected or 0, crew.owed))
    board = put_crew(board, rest if rest.inside else emptied(rest))

    parent = units[entry.unit]
    left, moved = _share(parent.staffing, entry.count)
    board = change_unit(board, entry.unit, staffing=left)
    if entry.crew not in units:
        unit = replace(parent, name=entry.crew, staffing=moved, order=len(units), arrival=None)
        return put_crew(put_unit(board, replace(unit, part_of=parent.part_of or parent.name)), team)
    board = change_unit(board, entry.crew, staffing=_sum(units[entry.crew].staffing, moved))
    board = ask_again(board, entry.crew)
    known = board[Crews].of(entry.crew)
    if known.attached_to:  # A team that had rejoined its crew starts afresh under its old name.
        team = replace(team, joined_before=True)
        return put_crew(set_status(board, entry.crew, parent.status, entry.at), team)
    joined = _joined(known, team, owed=0)
    if units[entry.crew].part_of:
        mismatch = f"Its name was given to a second team, of {entry.count}."
        joined = replace(joined, mismatch=mismatch, name_shared=not (known.inside and team.inside))
    return put_crew(board, joined)


def _doubt_if_rejoined(board: Board, entry: Split) -> Board:
    """Handles a duplicate split. If the team has since joined a crew, the split may be a new one."""
    crews = board[Crews]
    if crews.of(entry.crew).attached_to:
        for unit in (entry.unit, crews.leader_of(entry.crew)):
            board = put_crew(note_count(board, entry, unit), doubted(crews.of(unit)))
    return board


@subject.on(Attached)
def attach(board: Board, entry: Attached) -> Board:
    crew, units = board[Crews].of(entry.unit), board[Units].named
    if crew.attached_to == entry.to and not units[entry.unit].staffing:
        return board
    board = ask_again(note_count(board, entry, entry.to), entry.to)
    host = board[Crews].of(entry.to)
    if crew.inside and crew.joined_before and unseen_by(board, f"count of {entry.unit}", entry):
        # This may duplicate the earlier join, and the team may still be working on its own.
        host = doubted(host)
    if (units[entry.to].staffing is None) != (units[entry.unit].staffing is None) or crew.staffing_partial:
        host = replace(host, staffing_partial=True)
    # Count the host's own people as expected, so that they cannot stand in for the missing member.
    if crew.owed and host.expected is None:
        host = replace(host, expected=units[entry.to].staffing or USUAL_CREW)
    joined = _joined(host, crew, owed=least_expected(board, crew))
    board = change_unit(board, entry.to, staffing=_sum(units[entry.to].staffing, units[entry.unit].staffing))
    board = change_unit(board, entry.unit, staffing=0)
    left = Crew(entry.unit, expected=crew.expected and 0, place=crew.place, has_entered=crew.has_entered)
    return put_crew(put_crew(board, joined), replace(left, attached_to=entry.to))


def _joined(crew: Crew, comers: Crew, owed: int) -> Crew:
    """The crew after `comers` have joined it.

    `owed` is how many of the comers must still be accounted for, even if none of them is inside.
    """
    if comers.inside:
        # The crew's own people were heard inside, and are still not counted.
        if crew.heard_inside_at and not crew.inside:
            crew = doubted(crew)
        crew = _with_people_inside(crew, comers)
    elif crew.inside:
        crew = replace(crew, unconfirmed=True, assumed=crew.assumed and not owed)
        crew = doubted(crew) if comers.heard_inside_at else crew
    if owed and not comers.inside:
        crew = replace(crew, expected=(crew.expected or 0) + owed)
    return replace(
        crew,
        attached_to=None,
        unconfirmed=crew.unconfirmed or comers.unconfirmed,
        may_be_more=crew.may_be_more or comers.may_be_more,
        may_be_out=crew.may_be_out or comers.may_be_out,
        mismatch=crew.mismatch or comers.mismatch,
        unaccounted=crew.unaccounted or comers.unaccounted,
        owed=crew.owed + comers.owed,
        owed_by=crew.owed_by + comers.owed_by,
        uncounted=crew.uncounted + comers.uncounted,
        lacks=phrase(crew.lacks, comers.lacks, between=", ") or None,
        lacks_at=crew.lacks_at or comers.lacks_at,
        sent_to=None if crew.inside else _exposed(crew, comers).sent_to,
        told_to_clear=_exposed(crew, comers).told_to_clear,
        bearers=crew.bearers | comers.bearers,
        unanswered_calls=max(crew.unanswered_calls, comers.unanswered_calls),
        heard_inside_at=None if crew.inside else crew.heard_inside_at or comers.heard_inside_at,
        evacuating=crew.evacuating or comers.evacuating,
        withdrawing=crew.withdrawing or comers.withdrawing,
        withdraw_to=_withdraw_to(crew, comers),
        cycles=max(crew.cycles, comers.cycles),
        cycles_since_rest=max(crew.cycles_since_rest, comers.cycles_since_rest),
    )


def _exposed(crew: Crew, comers: Crew) -> Crew:
    """Whichever of the two an evacuation must still hear from. Joining a crew does not report it clear."""
    return comers if comers.sent_to and (comers.told_to_clear or not crew.sent_to) else crew


def _withdraw_to(*crews: Crew) -> str | None:
    """Where the joined crew must withdraw to. If the orders differ, it is None: leave the building."""
    places = {crew.withdraw_to for crew in crews if crew.withdrawing}
    return places.pop() if len(places) == 1 else None


def _with_people_inside(crew: Crew, comers: Crew) -> Crew:
    if not crew.inside:
        expected = _sum(crew.expected, comers.expected) if crew.owed else comers.expected
        crew = replace(crew, inside=comers.inside, expected=expected, inside_since=comers.inside_since)
        crew = replace(crew, place=comers.place, via=comers.via, task=comers.task, task_count=None)
        return replace(crew, exception=comers.exception, assumed=comers.assumed, has_entered=True)
    return replace(
        crew,
        inside=crew.inside + comers.inside,
        expected=_sum(crew.expected, comers.expected),
        inside_since=min(filter(None, (crew.inside_since, comers.inside_since))),
        exception=crew.exception if crew.exception == comers.exception else None,
        assumed=False,
    )
