"""A crew waits on deck, relieves a tired one, and that one goes to recycle or rehab.

An order to relieve counts nobody in or out. Each crew still gives its own report.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from accountability.crews.assignments import Assigned
from accountability.crews.duplicates import counted_already
from accountability.crews.places import Areas, level_of
from accountability.crews.reports import Entered
from accountability.crews.situation import Situation
from accountability.crews.state import Crew, Crews, change_crew
from accountability.rehab.rules import is_due
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Section
from fireground.subject import Subject
from resources.units.rules import StatusGiven, Units
from resources.units.statuses import WAITING

subject = Subject()

BETWEEN_TRIPS = ("on_deck", "recycle", "rehab")


@dataclass(frozen=True)
class ReliefTerms(Section, key="relief"):
    # FRESH and TIRED stand for the two call signs, and WORK for the place and the task.
    order: str = "FRESH, relieve TIRED, WORK. Report going in."
    notice: str = "TIRED, FRESH is your relief. Come out together when they reach you, and report your count."
    # The types of unit that are suggested for going on deck.
    types: tuple[str, ...] = ("engine", "engine_tanker", "truck", "rescue_squad")


@dataclass(frozen=True)
class Relief:
    fresh: str
    tired: str
    ordered_at: datetime
    place: str | None
    task: str | None
    went_in: bool = False
    came_out: bool = False


@dataclass(frozen=True)
class Reliefs:
    # The reliefs that still await an entry report or an exit, by the fresh crew's call sign.
    under_way: Mapping[str, Relief] = field(default_factory=dict)

    def of(self, tired: str) -> list[Relief]:
        return [relief for relief in self.under_way.values() if relief.tired == tired]


def on_deck(board: Board) -> list[Crew]:
    """The crews on deck, with the one that has waited longest first."""
    units = board[Units].named
    crews = (
        crew
        for name, crew in board[Crews].named.items()
        if crew.task == "on_deck"
        and not (crew.inside or crew.attached_to)
        and units[name].status == "on_scene"
    )
    return sorted(crews, key=lambda crew: (crew.assigned_at or units[crew.unit].status_since, crew.unit))


def on_deck_for(board: Board, tired: Crew) -> list[Crew]:
    """The crews on deck, with the best relief for this crew first.

    Crews that are due for rehab come last. Otherwise, those waiting for its level or group come first, then
    those with no place or group, then the rest.
    """

    def rank(crew: Crew) -> tuple[bool, bool, bool]:
        level = board[Areas].same(level_of(crew.place) or None, level_of(tired.place) or None)
        ours = level or bool(crew.group and crew.group == tired.group)
        return is_due(board, crew), not ours, bool(crew.place or crew.group)

    return sorted(on_deck(board), key=rank)


def spare(board: Board) -> list[str]:
    """The companies that could go on deck: those with no orders, then the staged, then those in recycle."""
    ranks = {}
    for name, unit in board[Units].named.items():
        crew, here = board[Crews].of(name), unit.status == "on_scene"
        taken = crew.inside or crew.attached_to or name == board[Situation].commander
        if taken or unit.type not in board.profile[ReliefTerms].types or is_due(board, crew):
            continue
        if unit.status in WAITING or (here and not (crew.task or crew.place or crew.group)):
            ranks[name] = (int(not here), unit.status_since)
        elif here and crew.task == "recycle":
            ranks[name] = (2, crew.assigned_at or unit.status_since)
    return sorted(ranks, key=ranks.__getitem__)


@subject.on(Assigned)
def _order_relief(board: Board, entry: Assigned) -> Board:
    under_way, crew = dict(board[Reliefs].under_way), board[Crews].of(entry.unit)
    if entry.relieves:
        task = None if crew.task in BETWEEN_TRIPS else crew.task
        under_way[entry.unit] = Relief(entry.unit, entry.relieves, entry.at, crew.place, task)
        return change_crew(board, entry.unit, task=task).write(Reliefs(under_way))
    sent = under_way.get(entry.unit)
    if sent and not sent.went_in and _is_other_work(board, entry, sent):
        del under_way[entry.unit]
        return board.write(Reliefs(under_way))
    return board


def _is_other_work(board: Board, entry: Assigned, sent: Relief) -> bool:
    return entry.task not in (None, sent.task) or board[Areas].differ(entry.place, sent.place)


@subject.on(Entered)
def _back_to_work(board: Board, entry: Entered) -> Board:
    crew = board[Crews].of(entry.unit)
    if crew.task in BETWEEN_TRIPS and crew.inside and not counted_already(board, entry):
        return change_crew(board, entry.unit, task=None)
    return board


@subject.on(StatusGiven)
def _leave_the_post(board: Board, entry: StatusGiven) -> Board:
    """A crew that comes back from rehab or staging is not on deck until it is put there again."""
    task = board[Crews].of(entry.unit).task
    # A status that only gives its staffing leaves a resting crew where it is.
    back = task == "rehab" and entry.staffing is None
    if task in BETWEEN_TRIPS and (entry.status != "on_scene" or back):
        return change_crew(board, entry.unit, task=None, task_count=None)
    return board


@subject.after
def _follow_the_reports(board: Board, _entry: Entry) -> Board:
    reliefs = board[Reliefs]
    followed = (_followed(board, relief) for relief in reliefs.under_way.values())
    under_way = {relief.fresh: relief for relief in followed if relief}
    return board if under_way == reliefs.under_way else board.write(Reliefs(under_way))


def _followed(board: Board, relief: Relief) -> Relief | None:
    """The relief brought up to date with who is inside, or None once it is done or has fallen through."""
    fresh, tired = board[Crews].of(relief.fresh), board[Crews].of(relief.tired)
    gone = relief.went_in or fresh.attached_to or board[Units].named[relief.fresh].status != "on_scene"
    if (
        (gone and not fresh.inside)
        or (fresh.inside and not tired.inside)
        or (relief.came_out and tired.inside)
    ):
        return None
    return replace(relief, went_in=bool(fresh.inside), came_out=not tired.inside)
