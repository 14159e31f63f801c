"""Milestones, for the whole incident or for one place."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from accountability.crews.places import Areas, Place, level_of, place_label
from accountability.crews.situation import Situation, change_situation
from accountability.crews.state import Crew, Crews
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Key
from fireground.profile import Profile, Section, label_of
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign

subject = Subject()

SEARCHES = ("primary_negative", "secondary_negative")


@dataclass(frozen=True)
class BenchmarkNames(Section, key="benchmarks"):
    labels: Mapping[str, str] = field(default_factory=dict)
    # How each is said in a report, where its label would not do.
    spoken: Mapping[str, str] = field(default_factory=dict)
    # The benchmarks that get a button on the board, at a structure fire and at any other call.
    structure_fire: tuple[str, ...] = ()
    other_calls: tuple[str, ...] = ()
    # The benchmarks that get a button for each floor or area.
    each_place: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self.require_keys("labels", "structure_fire", "other_calls", "each_place")

    def label(self, name: str) -> str:
        return label_of(self.labels, name)


@dataclass(frozen=True, kw_only=True)
class Benchmark(Entry, kind="benchmark"):
    """A milestone was reached. With no place, it holds for the whole incident."""

    name: Key
    unit: CallSign | None = None
    place: Place | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            profile[BenchmarkNames].label(self.name),
            self.place and place_label(self.place, profile),
            between=", ",
        )


@dataclass(frozen=True)
class Benchmarks:
    # The first report of each name at each place, in the order reached.
    reached: Mapping[tuple[str, str | None], Benchmark] = field(default_factory=dict)
    # Who did each search: the unit that reported it, or else the crews that were searching there.
    searchers: Mapping[tuple[str, str | None], tuple[str, ...]] = field(default_factory=dict)

    def when(self, name: str, place: str | None = None) -> datetime | None:
        first = self.reached.get((name, place))
        return first.at if first else None

    def places(self, name: str) -> list[str]:
        return [place for each, place in self.reached if each == name and place]


def searching(board: Board, place: str | None) -> list[Crew]:
    """The crews whose task is a search of this place. With no place, all crews that are searching."""
    crews = board[Crews].named.values()
    searchers = (crew for crew in crews if re.search("search|secondary", crew.task or "", re.IGNORECASE))
    return [crew for crew in searchers if place in (None, crew.place, level_of(crew.place))]


@subject.on(Benchmark)
def reach(board: Board, entry: Benchmark) -> Board:
    if entry.name == "working_incident":
        board = change_situation(board, working=True)
    if entry.name == "under_control" and entry.place is None:
        board = change_situation(
            board, under_control=True, controlled_at=board[Situation].controlled_at or entry.at
        )
    reached, key = board[Benchmarks].reached, (entry.name, entry.place and board[Areas].meant_by(entry.place))
    if key in reached:
        return board
    searchers = board[Benchmarks].searchers
    if entry.name in SEARCHES:
        inside = tuple(crew.unit for crew in searching(board, key[1]) if crew.inside)
        searchers = {**searchers, key: (entry.unit,) if entry.unit else inside}
    return board.write(Benchmarks({**reached, key: entry}, searchers))
