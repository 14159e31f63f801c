"""An answer settles a doubt about a count only if its author had seen the reports behind the count."""

from dataclasses import replace

from accountability.crews.evidence import note_bad_news, unseen_by
from accountability.crews.state import Crew
from fireground.board import Board
from fireground.entry import Entry


def note_count(board: Board, entry: Entry, *units: str) -> Board:
    """This entry bears on how many of these crews are inside."""
    for unit in units:
        board = note_bad_news(board, f"count of {unit}", entry)
    return board


def saw_the_count(board: Board, answer: Entry, unit: str) -> bool:
    return unseen_by(board, f"count of {unit}", answer) is None


def confirmed(crew: Crew) -> Crew:
    return replace(crew, unconfirmed=False, may_be_more=False)
