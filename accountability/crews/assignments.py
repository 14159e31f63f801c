"""Command gives a crew its task and place. An order never changes who is inside."""

from dataclasses import dataclass, replace

from accountability.crews.owed import least_expected
from accountability.crews.places import Areas, Place, is_interior, place_label
from accountability.crews.reports import Task, Tasks
from accountability.crews.state import Crews, put_crew
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import HeadCount, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign
from resources.units.rules import set_status

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class Assigned(Entry, kind="assign"):
    """A task, a place or a group for a crew. `count` is the people on the task.

    `relieves` names the crew whose work it takes over.
    """

    unit: CallSign
    task: Task | None = None
    place: Place | None = None
    group: Text | None = None
    count: HeadCount | None = None
    relieves: CallSign | None = None

    def __post_init__(self) -> None:
        if self.relieves and self.relieves == self.unit:
            raise ValueError("A crew cannot relieve itself.")

    def describe(self, profile: Profile) -> str:
        place = self.place and place_label(self.place, profile)
        relief = self.relieves and f"relieve {self.relieves}"
        work = phrase(relief, profile[Tasks].label(self.task), place, self.group, between=", ")
        return phrase(f"to {work}" if work else "assigned", self.count is not None and f"with {self.count}")


@subject.on(Assigned)
def assign(board: Board, entry: Assigned) -> Board:
    crew = board[Crews].of(entry.unit)
    if entry.task and entry.task != crew.task:
        crew = replace(crew, task=entry.task, task_count=None)
    if entry.place and entry.place != crew.place:
        indoors = is_interior(board[Areas].meant_by(entry.place))
        crew = replace(crew, place=entry.place, heard_inside_at=crew.heard_inside_at if indoors else None)
    if entry.count is not None:
        crew = replace(crew, task_count=entry.count)
        if not crew.inside:
            crew = replace(crew, expected=max(entry.count, least_expected(board, crew)))
    crew = replace(crew, group=entry.group or crew.group, assigned_at=entry.at)
    return set_status(put_crew(board, crew), entry.unit, "on_scene", entry.at)
