"""Checklists that come up when the board shows that they apply."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from accountability.crews.places import depth
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.levels import level_within
from command_board.incident.building.rules import Building
from command_board.incident.building.sprinklers import FireProtection
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.reports.other_calls import call_is_among
from command_board.incident.reports.rules import Reports
from command_board.incident.victims.rules import Victims
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Key
from fireground.profile import Profile, Section, Table, label_of
from fireground.subject import Subject
from resources.requests.rules import Requests

subject = Subject()

Sign = Literal["basement_fire", "fire_protection", "hazmat_release", "many_victims"]


@dataclass(frozen=True)
class Checklist(Table):
    label: str
    steps: Mapping[str, str] = field(default_factory=dict)
    # Any of these brings the checklist up: a sign on the board, a word of the call type, a request or a
    # report.
    signs: tuple[Sign, ...] = ()
    calls: tuple[str, ...] = ()
    requests: tuple[str, ...] = ()
    reports: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self.require_keys("steps")


@dataclass(frozen=True)
class Checklists(Section, key="checklists"):
    many_victims: int = 5
    lists: Mapping[str, Checklist] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.require_between(1, 999, "many_victims")
        self.require_keys("lists")

    def named(self, key: str) -> Checklist:
        return self.lists.get(key) or Checklist(label_of({}, key))


@dataclass(frozen=True, kw_only=True)
class StepChecked(Entry, kind="checklist_step"):
    """A step of one of the profile's checklists was done, or after all was not."""

    checklist: Key
    step: Key
    done: bool = True

    def describe(self, profile: Profile) -> str:
        checklist = profile[Checklists].named(self.checklist)
        step = label_of(checklist.steps, self.step)
        return f"{checklist.label}, {'done' if self.done else 'not done'}: {step}"


@dataclass(frozen=True, kw_only=True)
class ChecklistChosen(Entry, kind="checklist"):
    """Command brings up a checklist, or puts one away, whatever the board shows."""

    checklist: Key
    applies: bool = True

    def describe(self, profile: Profile) -> str:
        label = profile[Checklists].named(self.checklist).label
        return f"{label} checklist {'brought up' if self.applies else 'put away'}"


@dataclass(frozen=True)
class Checked:
    done: Mapping[tuple[str, str], datetime] = field(default_factory=dict)
    chosen: Mapping[str, bool] = field(default_factory=dict)


@subject.on(StepChecked)
def check(board: Board, entry: StepChecked) -> Board:
    done, step = dict(board[Checked].done), (entry.checklist, entry.step)
    if entry.done:
        done.setdefault(step, entry.at)
    else:
        done.pop(step, None)
    return board.write(replace(board[Checked], done=done))


@subject.on(ChecklistChosen)
def choose(board: Board, entry: ChecklistChosen) -> Board:
    checked = board[Checked]
    return board.write(replace(checked, chosen={**checked.chosen, entry.checklist: entry.applies}))


def _basement_fire(board: Board) -> bool:
    located = board[Benchmarks].places("fire_located")
    below_ground = any(depth(level_within(board, place)) for place in located)
    return below_ground or board[Building].basement in ("smoke", "fire")


SIGNS: Mapping[Sign, Callable[[Board], bool]] = {
    "basement_fire": _basement_fire,
    "fire_protection": lambda board: board[FireProtection].present,
    "hazmat_release": lambda board: any(
        each.event == "hazmat_release" for each in board[MarkedHazards].events
    ),
    "many_victims": lambda board: board[Victims].total >= board.profile[Checklists].many_victims,
}


def applies(board: Board, key: str) -> bool:
    checklist, checked = board.profile[Checklists].named(key), board[Checked]
    if key in checked.chosen:
        return checked.chosen[key]
    return (
        call_is_among(board, checklist.calls)
        or any(SIGNS[sign](board) for sign in checklist.signs)
        or any(board[Requests].of(package) for package in checklist.requests)
        or any(report in board[Reports].latest for report in checklist.reports)
        or any(begun == key for begun, _ in checked.done)
    )
