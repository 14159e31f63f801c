"""Crews at work in the hazard zone with nobody counted inside. An evacuation must account for them too."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from accountability.crews.assignments import Assigned
from accountability.crews.doubts import answers_it_may_repeat
from accountability.crews.duplicates import counted_already
from accountability.crews.places import Areas, is_exposure, is_interior, place_label
from accountability.crews.reports import Can, Entered, ParAnswer
from accountability.crews.rooms import is_room
from accountability.crews.state import Crew, Crews, change_crew
from accountability.evacuation.rules import Evacuate, Evacuation
from fireground.alerts import Condition
from fireground.board import Board
from fireground.subject import Subject
from resources.units.rules import StatusGiven, Units

subject = Subject()

_EXPOSED = re.compile(r"\b(?:roof|flank|(?:hot|warm) zone)\b|^division \w$", re.IGNORECASE)


@dataclass(frozen=True)
class Ground:
    """The places that this kind of call draws in the hazard zone."""

    places: tuple[str, ...] = ()


def _is_hazardous(board: Board, said: str) -> bool:
    place = board[Areas].meant_by(said)
    drawn = any(board[Areas].same(place, each) for each in board[Ground].places)
    by_nature = drawn or is_interior(place) or is_exposure(place) or is_room(place)
    return board[Areas].hazardous.get(place, by_nature or bool(_EXPOSED.search(place)))


def crews_not_clear(board: Board) -> list[Crew]:
    """The crews in the hazard zone, but not counted inside, that an evacuation has yet to hear from."""
    return [
        crew
        for crew in board[Crews].named.values()
        if crew.told_to_clear and crew.sent_to and not crew.inside and _is_hazardous(board, crew.sent_to)
    ]


def _send(board: Board, unit: str, place: str | None) -> Board:
    crew = board[Crews].of(unit)
    # If a crew is partly inside, the members who came out may be the ones who were sent to the roof.
    some_out = crew.missing or crew.may_be_out
    if crew.inside and (not some_out or is_interior(place and board[Areas].meant_by(place))):
        place = None
    still_told = crew.told_to_clear and crew.sent_to and _is_hazardous(board, crew.sent_to)
    told = bool(place and (still_told or board[Evacuation].ordered_at))
    if (place, told) == (crew.sent_to, crew.told_to_clear):
        return board
    return change_crew(board, unit, sent_to=place, told_to_clear=told)


@subject.on(Evacuate)
def _tell_to_clear(board: Board, _entry: Evacuate) -> Board:
    for crew in board[Crews].named.values():
        if crew.sent_to:
            board = change_crew(board, crew.unit, told_to_clear=True)
    return board


@subject.on(Assigned, Can, ParAnswer)
def _follow(board: Board, entry: Assigned | Can | ParAnswer) -> Board:
    if entry.place:
        return _send(board, entry.unit, entry.place)
    answered = isinstance(entry, ParAnswer) and not answers_it_may_repeat(board, entry)
    return change_crew(board, entry.unit, told_to_clear=False) if answered else board


@subject.on(Entered)
def _count_instead(board: Board, entry: Entered) -> Board:
    return board if counted_already(board, entry) else _send(board, entry.unit, None)


@subject.on(StatusGiven)
def _stand_down(board: Board, entry: StatusGiven) -> Board:
    """A crew in rehab or staging is clear.

    A release does not clear a crew that an evacuation is waiting for.
    """
    left = board[Units].named[entry.unit].gone and board[Crews].of(entry.unit) not in crews_not_clear(board)
    return _send(board, entry.unit, None) if left or entry.status in ("rehab", "staged") else board


@subject.alert(
    "not_clear",
    "alarm",
    rank=22,
    finding="Not reported clear",
    question="Where was CREW when the evacuation was ordered, and who checked?",
)
def not_clear(board: Board) -> Iterator[Condition]:
    for crew in crews_not_clear(board):
        where = place_label(crew.sent_to or "", board.profile)
        yield Condition(f"{crew.unit} not reported clear", f"Last known: {where}.", crew.unit)
