"""Doubts about a count: reports that crossed raise one, and only an informed answer settles it."""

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
    """This entry bears on how many of these crews are inside."""
    for unit in units:
        board = note_bad_news(board, f"count of {unit}", entry)
    return board


def note_answer(board: Board, answer: ParAnswer) -> Board:
    recent = board[_Answers].recent
    kept = (*recent.get(answer.unit, ()), answer)[-_ANSWERS_KEPT:]
    return board.write(_Answers({**recent, answer.unit: kept}))


def answers_it_may_repeat(board: Board, answer: ParAnswer) -> list[ParAnswer]:
    """The same words, logged earlier by somebody else and unseen by this author."""
    return [
        each
        for each in board[_Answers].recent.get(answer.unit, ())
        if (each.count, each.place) == (answer.count, answer.place)
        and each.stamp.source != answer.stamp.source
        and not answer.stamp.had_seen(each.stamp)
    ]


def saw_the_count(board: Board, answer: ParAnswer, unit: str) -> bool:
    """An answer that may be a second logging knows no more than the first did."""
    loggings = (answer, *answers_it_may_repeat(board, answer))
    return all(unseen_by(board, f"count of {unit}", each) is None for each in loggings)


def may_repeat_an_exit(board: Board, entry: Exited) -> bool:
    """Whether this may be another operator's exit over again, with a later report between the two."""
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
    """More of it may be inside than are shown, until it answers a PAR."""
    return replace(crew, unconfirmed=True, may_be_more=True)


def confirmed(crew: Crew) -> Crew:
    return replace(crew, unconfirmed=False, may_be_more=False)
