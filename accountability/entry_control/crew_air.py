"""A crew's air as it gives it on the radio: its lowest cylinder, in percent."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from accountability.crews.duplicates import counted_already
from accountability.crews.reports import Can, Entered, Exited, Split
from accountability.crews.state import Crews
from accountability.crews.teams import Attached
from fireground.board import Board
from fireground.subject import Subject

subject = Subject()

# A crew that waits outside for longer than this is taken to have changed its cylinders.
_KEEPS_OUTSIDE = timedelta(minutes=5)


@dataclass(frozen=True)
class AirReading:
    percent: int
    at: datetime


@dataclass(frozen=True)
class CrewAir:
    latest: Mapping[str, AirReading] = field(default_factory=dict)
    # The crews whose reading was given from outside.
    outside: frozenset[str] = frozenset()


def _put(board: Board, unit: str, reading: AirReading | None) -> Board:
    air, crew = board[CrewAir], board[Crews].of(unit)
    latest = {name: each for name, each in air.latest.items() if name != unit}
    outside = air.outside - {unit}
    if reading:
        latest[unit] = reading
        outside |= set() if crew.inside or crew.heard_inside_at else {unit}
    changed = CrewAir(latest, outside)
    return board if changed == air else board.write(changed)


def _lower(board: Board, *units: str) -> AirReading | None:
    readings = filter(None, map(board[CrewAir].latest.get, units))
    return min(readings, key=lambda each: each.percent, default=None)


@subject.on(Can)
def _hear_air(board: Board, entry: Can) -> Board:
    if entry.air is None:
        return board
    return _put(board, board[Crews].leader_of(entry.unit), AirReading(entry.air, entry.at))


@subject.on(Entered)
def _carry_in(board: Board, entry: Entered) -> Board:
    if entry.unit not in board[CrewAir].outside:
        return board
    reading = board[CrewAir].latest[entry.unit]
    return _put(board, entry.unit, reading if entry.at - reading.at <= _KEEPS_OUTSIDE else None)


@subject.on(Exited)
def _forget_once_out(board: Board, entry: Exited) -> Board:
    return board if board[Crews].of(entry.unit).inside else _put(board, entry.unit, None)


@subject.on(Split)
def _share_with_team(board: Board, entry: Split) -> Board:
    """The lowest cylinder may be in either team."""
    if counted_already(board, entry):
        return board
    return _put(board, entry.crew, _lower(board, entry.unit, entry.crew))


@subject.on(Attached)
def _take_the_lower(board: Board, entry: Attached) -> Board:
    return _put(_put(board, entry.to, _lower(board, entry.unit, entry.to)), entry.unit, None)
