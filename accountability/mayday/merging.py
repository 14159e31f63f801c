"""Merging two declarations of one MAYDAY, and reopening one that was cleared too soon.

Either way, the clock runs from the first declaration.
"""

from dataclasses import dataclass, replace

from accountability.crews.evidence import note_bad_news
from accountability.mayday.rules import PARTICULARS, mark_sought
from accountability.states.mayday import Mayday, Maydays, Member, put_mayday
from accountability.states.par import Pars, require_par
from accountability.steps.rules import carry_over, untick
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class MaydaysMerged(Entry, kind="mayday_merge"):
    """Two open MAYDAYs are the same one. The earlier stays open, with all that is known of both."""

    correctable = False

    mayday: EntryId
    same_as: EntryId

    def describe(self, profile: Profile) -> str:
        return "Two MAYDAYs merged as one"


@dataclass(frozen=True, kw_only=True)
class MaydayReopened(Entry, kind="mayday_reopen"):
    """A cleared MAYDAY is not over. Clearing it again takes a new PAR."""

    correctable = False

    mayday: EntryId
    reason: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("MAYDAY reopened", self.reason, between=": ")


@subject.on(MaydaysMerged)
def merge(board: Board, entry: MaydaysMerged) -> Board:
    named = {each.id for each in map(board[Maydays].find, (entry.mayday, entry.same_as)) if each}
    pair = [mayday for mayday in board[Maydays].open if mayday.id in named]
    if len(pair) < 2:
        return board
    first, second = pair
    board = note_bad_news(board, first.id, entry)
    numbers = {}
    for number, member in second.members.items():
        if number == 1 and not _differ(first, member):
            first, numbers[1] = _blended(first, member), 1
        else:
            # Two names may be two people, so neither is dropped.
            numbers[number] = max(first.members) + 1
            other = Member(**{name: getattr(member, name) for name in PARTICULARS}, air=member.air)
            first = replace(first, others={**first.others, numbers[number]: other})
    first = replace(
        first,
        next_alarm_requested=first.next_alarm_requested or second.next_alarm_requested,
        rolls_before=max(first.rolls_before, second.rolls_before),
        places={**second.places, **first.places},
        notes=_both(first.notes, second.notes),
        clears={},
    )
    board = put_mayday(board, replace(second, merged_into=first.id, cleared_at=entry.at))
    return carry_over(put_mayday(board, first), second.id, first.id, numbers)


def _differ(one: Member, other: Member) -> bool:
    pairs = ((one.unit, other.unit), (one.who, other.who))
    return any(ours and theirs and ours.casefold() != theirs.casefold() for ours, theirs in pairs)


def _both(one: str | None, other: str | None) -> str | None:
    return phrase(*dict.fromkeys((one, other)), between="; ") or None


def _blended(first: Mayday, member: Member) -> Mayday:
    return replace(
        first,
        unit=first.unit or member.unit,
        who=first.who or member.who,
        what=_both(first.what, member.what),
        where=_both(first.where, member.where),
        needs=_both(first.needs, member.needs),
        signals=_both(first.signals, member.signals),
        air=tuple(sorted((*first.air, *member.air), key=lambda reading: reading.at)),
    )


@subject.on(MaydayReopened)
def reopen(board: Board, entry: MaydayReopened) -> Board:
    mayday = board[Maydays].find(entry.mayday)
    if mayday is None:
        return board
    board, mayday = note_bad_news(board, mayday.id, entry), replace(mayday, clears={})
    if mayday.cleared_at is None:
        return put_mayday(board, mayday)
    mayday = replace(mayday, cleared_at=None, reopened_at=entry.at, rolls_before=len(board[Pars].rolls))
    for member in mayday.members.values():
        board = mark_sought(board, member.unit)
    # The member is still missing, so "located" and "extricated" must have been ticked for someone else.
    undone = [
        (mayday.id, step, number) for step in ("located", "extricated", "plan") for number in mayday.members
    ]
    board = untick(put_mayday(board, mayday), *undone)
    return require_par(board, "the reopened MAYDAY")
