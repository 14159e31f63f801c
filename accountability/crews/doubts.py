"""Doubts about a crew's count.

Two reports cross when the author of one had not seen the other. That puts the count in doubt, and only a PAR
answer from someone who had seen both settles it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from accountability.crews.duplicates import WINDOW, earlier_exits
from accountability.crews.evidence import all_unseen_by, note_bad_news, unseen_by
from accountability.crews.reports import Entered, Exited, ParAnswer
from accountability.crews.state import Crew, Crews
from fireground.board import Board
from fireground.entry import Entry, Stamp

_ANSWERS_KEPT = 6


@dataclass(frozen=True)
class _Answers:
    recent: Mapping[str, tuple[ParAnswer, ...]] = field(default_factory=dict)


def note_count(board: Board, entry: Entry, *units: str) -> Board:
    """Records that this entry may change how many of these crews' people are inside."""
    for unit in units:
        board = note_bad_news(board, f"count of {unit}", entry)
    return board


def note_answer(board: Board, answer: ParAnswer) -> Board:
    recent = board[_Answers].recent
    kept = (*recent.get(answer.unit, ()), answer)[-_ANSWERS_KEPT:]
    return board.write(_Answers({**recent, answer.unit: kept}))


def answers_it_may_repeat(board: Board, answer: ParAnswer) -> list[ParAnswer]:
    """Earlier answers with this count and place, logged by someone else and unseen by this author."""
    return [
        each
        for each in board[_Answers].recent.get(answer.unit, ())
        if (each.count, each.place) == (answer.count, answer.place)
        and each.stamp.source != answer.stamp.source
        and not answer.stamp.had_seen(each.stamp)
    ]


def saw_the_count(board: Board, answer: ParAnswer, unit: str) -> bool:
    """Whether the answer's author had seen every entry that affects this unit's count.

    If the answer may be a duplicate, the author of the earlier one must have seen them too.
    """
    loggings = (answer, *answers_it_may_repeat(board, answer))
    return all(unseen_by(board, f"count of {unit}", each) is None for each in loggings)


def may_repeat_an_exit(board: Board, entry: Exited) -> bool:
    """Whether this exit may duplicate another operator's, with a later report logged between the two."""
    stamp, exits = entry.stamp, earlier_exits(board, entry)
    missed = [each.stamp for each in all_unseen_by(board, f"count of {entry.unit}", entry)]
    missed_exits = [each for each in exits if not stamp.had_seen(each)]
    went_in = board[Crews].of(entry.unit).inside_since

    def overtaken(first: Stamp) -> bool:
        if first in missed_exits and went_in and went_in >= first.at:
            return True
        if stamp.at - first.at <= WINDOW:
            return any(each != first and each.at >= first.at for each in (*missed, *missed_exits))
        return first in missed_exits and any(each not in exits and each.at >= first.at for each in missed)

    return not entry.separate and any(first.source != stamp.source and overtaken(first) for first in exits)


def crossed_an_exit(board: Board, entry: Entered) -> bool:
    return not all(map(entry.stamp.had_seen, earlier_exits(board, entry)))


def doubted(crew: Crew) -> Crew:
    """Marks a crew as possibly having more people inside than the board shows, until it answers a PAR."""
    return replace(crew, unconfirmed=True, may_be_more=True)


def confirmed(crew: Crew) -> Crew:
    return replace(crew, unconfirmed=False, may_be_more=False)
