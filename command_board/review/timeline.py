"""What each crew was doing when, the moments that mattered, and the number inside. A pure function."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import lru_cache
from typing import Literal

from accountability.crews.state import Crew, Crews
from command_board.engine.ledger import Ledger
from command_board.incident.closing.rules import as_shown
from command_board.review.departures import Departure, Lookout
from command_board.review.markers import Marker, markers_of
from command_board.review.time_span import end_of, start_of
from fireground.board import Board
from resources.units.rules import Unit, Units
from resources.units.statuses import AWAY, ON_THE_WAY, WAITING

State = Literal["responding", "staged", "outside", "inside", "rehab", "attached", "away"]
STATES: Mapping[State, str] = {
    "responding": "Responding",
    "staged": "Staged",
    "outside": "Outside",
    "inside": "Inside",
    "rehab": "Rehab",
    "attached": "With another crew",
    "away": "With a patient",
}
_BY_STATUS: Mapping[str, State] = {
    **dict.fromkeys(ON_THE_WAY, "responding"),
    **dict.fromkeys(WAITING, "staged"),
    **dict.fromkeys(AWAY, "away"),
    "on_scene": "outside",
    "rehab": "rehab",
}


@dataclass(frozen=True)
class Span:
    state: State
    start: datetime
    end: datetime
    # Inside: the most people at once, and each place in the order reached.
    people: int = 0
    places: tuple[str, ...] = ()

    @property
    def length(self) -> timedelta:
        return self.end - self.start


@dataclass(frozen=True)
class CrewRow:
    unit: str
    type: str
    spans: tuple[Span, ...] = ()
    # When it first had each status.
    first: Mapping[str, datetime] = field(default_factory=dict)

    @property
    def time_inside(self) -> timedelta:
        return sum((span.length for span in self.spans if span.state == "inside"), timedelta())


@dataclass(frozen=True)
class Timeline:
    start: datetime
    end: datetime
    # In the order in which they were first named.
    crews: tuple[CrewRow, ...]
    markers: tuple[Marker, ...]
    # Each change in the number inside, beginning at `start`.
    inside: tuple[tuple[datetime, int], ...]

    @property
    def most_inside(self) -> int:
        return max(count for _, count in self.inside)


def _state(unit: Unit, crew: Crew) -> State | None:
    if crew.inside:
        return "inside"
    return "attached" if crew.attached_to and not unit.gone else _BY_STATUS.get(unit.status)


def _spans_after(
    spans: tuple[Span, ...], state: State | None, crew: Crew, at: datetime, end: datetime
) -> tuple[Span, ...]:
    """A crew's spans after a change. The current span runs to `end` until a later change cuts it short."""
    if spans and spans[-1].end > at and spans[-1].state != state:
        cut = replace(spans[-1], end=at)
        spans = (*spans[:-1], cut) if cut.length else spans[:-1]
    if state is None:
        return spans
    goes_on = bool(spans) and spans[-1].state == state and spans[-1].end >= at
    span = replace(spans[-1], end=end) if goes_on else Span(state, at, end)
    if state == "inside":
        moved = (crew.place,) if crew.place and (crew.place,) != span.places[-1:] else ()
        span = replace(span, people=max(span.people, crew.inside), places=span.places + moved)
    return (*spans[:-1], span) if goes_on else (*spans, span)


def _changed(before: Board, after: Board) -> Iterator[tuple[Unit, Crew]]:
    units, crews = before[Units].named, before[Crews].named
    now_crews = after[Crews]
    for name, unit in after[Units].named.items():
        if unit is not units.get(name) or now_crews.named.get(name) is not crews.get(name):
            yield unit, now_crews.of(name)


def _row_after(row: CrewRow | None, unit: Unit, crew: Crew, at: datetime, end: datetime) -> CrewRow:
    row = row or CrewRow(unit.name, unit.type)
    spans = _spans_after(row.spans, _state(unit, crew), crew, at, end) if at < end else row.spans
    return CrewRow(unit.name, unit.type, spans, {unit.status: at, **row.first})


def timeline(ledger: Ledger, now: datetime) -> Timeline:
    return walk(ledger, end_of(ledger, now))[0]


@lru_cache(maxsize=3)
def walk(ledger: Ledger, end: datetime) -> tuple[Timeline, tuple[Departure, ...]]:
    """Folding the whole journal is the costly part, so one pass gives the departures too."""
    lookout = Lookout(ledger.board.profile)
    start, before = start_of(ledger), ledger.first_board
    rows: dict[str, CrewRow] = {}
    markers: list[Marker] = []
    inside = {start: 0}
    for entry, folded in ledger.history():
        lookout.see(entry, folded)
        board = as_shown(folded)
        for unit, crew in _changed(before, board):
            rows[unit.name] = _row_after(rows.get(unit.name), unit, crew, entry.at, end)
        if entry.at <= end:
            markers.extend(markers_of(entry, before, board))
            if board[Crews].total_inside != before[Crews].total_inside:
                inside[entry.at] = board[Crews].total_inside
        before = board
    line = Timeline(start, end, tuple(rows.values()), tuple(markers), tuple(inside.items()))
    return line, lookout.departures(end)
