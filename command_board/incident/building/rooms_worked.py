"""The rooms that crews have been in. Each stays on the drawing after its last crew has moved on."""

from dataclasses import dataclass

from accountability.crews.assignments import Assigned
from accountability.crews.reports import Can, Entered, ParAnswer
from accountability.crews.rooms import is_room
from accountability.crews.state import Crews
from fireground.board import Board
from fireground.subject import Subject

subject = Subject()


@dataclass(frozen=True)
class RoomsWorked:
    places: tuple[str, ...] = ()


@subject.on(Entered, Assigned, Can, ParAnswer)
def _note_room(board: Board, entry: Entered | Assigned | Can | ParAnswer) -> Board:
    crew, known = board[Crews].of(entry.unit), board[RoomsWorked].places
    if entry.place and crew.inside and crew.place and crew.place not in known and is_room(crew.place):
        return board.write(RoomsWorked((*known, crew.place)))
    return board
