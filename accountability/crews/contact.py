"""Hearing from a crew, and failing to."""

from collections.abc import Iterator
from dataclasses import replace

from accountability.crews.duplicates import counted_already
from accountability.crews.places import Areas, is_interior, place_label
from accountability.crews.repeating_alerts import Repeatable
from accountability.crews.reports import Can, Entered, Exited, NoAnswer, ParAnswer
from accountability.crews.state import Crews, change_crew, put_crew
from fireground.alerts import Condition
from fireground.board import Board
from fireground.subject import Subject
from fireground.words import phrase

subject = Subject()

CALLS_BEFORE_ALARM = 2


@subject.on(NoAnswer)
def miss_call(board: Board, entry: NoAnswer) -> Board:
    if counted_already(board, entry):
        return board
    return change_crew(board, entry.unit, unanswered_calls=board[Crews].of(entry.unit).unanswered_calls + 1)


@subject.on(Entered, Exited)
def hear_at_the_door(board: Board, entry: Entered | Exited) -> Board:
    # A duplicate of an earlier report does not show that the crew has been heard from again.
    if counted_already(board, entry):
        return board
    return change_crew(board, entry.unit, unanswered_calls=0, heard_inside_at=None)


@subject.on(Can, ParAnswer)
def hear_from(board: Board, entry: Can | ParAnswer) -> Board:
    crew = replace(board[Crews].of(entry.unit), unanswered_calls=0)
    if entry.place:
        unlogged = not crew.inside and is_interior(board[Areas].meant_by(entry.place))
        crew = replace(crew, place=entry.place, heard_inside_at=entry.place if unlogged else None)
    return put_crew(board, crew)


@subject.alert(
    "no_contact",
    "alarm",
    rank=25,
    finding="Crew not answering",
    question="Why could CREW not be raised, and how was it reached?",
)
def no_contact(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].named.values():
        if crew.unanswered_calls >= CALLS_BEFORE_ALARM:
            last_known = crew.place and f"Last known: {place_label(crew.place, board.profile)}."
            detail = phrase(f"Called {crew.unanswered_calls} times.", last_known)
            causes = frozenset({crew.unanswered_calls})
            yield Repeatable(f"{crew.unit} is not answering", detail, crew.unit, causes=causes)


@subject.alert(
    "entry_missing", "warning", rank=20, finding="No entry report", question="Did CREW report going in?"
)
def entry_missing(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].named.values():
        if crew.heard_inside_at and not crew.inside:
            detail = (
                f"It reported from {place_label(crew.heard_inside_at, board.profile)}, with no entry logged."
            )
            yield Condition(f"{crew.unit} may be inside", detail, crew.unit)
