"""The incident's own copy of each preplan, on paper."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from command_board.exports.case import Case
from command_board.exports.paper.cells import Cell, Words
from command_board.exports.paper.grid import facts
from command_board.incident.preplans.rules import PreplanCopied, Preplans, current, left_behind
from fireground.words import phrase


def _in_use(case: Case) -> Iterator[tuple[PreplanCopied, str]]:
    """The preplans in use, each with any reason to doubt it."""
    for copy in current(case.board):
        yield copy, f"This may be another building. {copy.doubt}" if copy.doubt else ""
    for copy in filter(case.board[Preplans].takings_of, left_behind(case.board)):
        yield copy, f"This was for the earlier address, {copy.matched}."


def preplan_dangers(case: Case) -> tuple[Words, ...]:
    return tuple(
        words
        for copy, doubt in _in_use(case)
        for words in (
            Words(phrase(f"{copy.title}, {copy.age}.", doubt)),
            Words(" · ".join(copy.dangers), bold=True),
        )
        if words.text
    )


def preplans(case: Case) -> Iterator[Flowable]:
    for copy, doubt in _in_use(case):
        known: list[tuple[str, Cell]] = [
            ("Building", phrase(f"{copy.title}, {copy.age}.", doubt)),
            ("Dangers", Words("\n".join(copy.dangers), bold=True) if copy.dangers else None),
            *copy.labelled_facts,
        ]
        yield facts(f"Preplan, as it stood at {case.clock(copy.at)}", known)
