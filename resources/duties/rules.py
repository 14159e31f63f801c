"""Running assignments by order of arrival. A duty is a suggestion: only `assign` sets a task."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import count
from typing import Annotated

from fireground.board import Board
from fireground.details import Details
from fireground.entry import Entry
from fireground.fields import Key, Tidy
from fireground.profile import Profile, Section, Table
from fireground.subject import Subject
from resources.requests.rules import FillMoved, Requests
from resources.units.call_signs import CallSign
from resources.units.rules import Unit, Units

subject = Subject()

# The one duty that any number of units share.
RID = "rid"


@dataclass(frozen=True)
class Duty(Table):
    label: str
    task: str | None = None
    place: str | None = None
    # The lines of the duty's cue card, one for each thing to do.
    cues: tuple[str, ...] = ()
    # A tanker with this duty stays connected at the fire, and is not counted in the shuttle.
    stays_at_fire: bool = False


@dataclass(frozen=True)
class Duties(Section, key="duties"):
    standard: Mapping[str, Duty] = field(default_factory=dict)
    # The duties that differ where there are no hydrants.
    without_hydrants: Mapping[str, Duty] = field(default_factory=dict)

    @property
    def every(self) -> Mapping[str, Duty]:
        return {**self.without_hydrants, **self.standard}


@dataclass(frozen=True)
class Swaps:
    # The duties that no longer follow the order of arrival, by unit. None means that the unit has no duty.
    held: Mapping[str, str | None] = field(default_factory=dict)
    changed_at: Mapping[str, datetime] = field(default_factory=dict)


def _known_duty(key: str, profile: Profile) -> str:
    if key not in profile[Duties].every:
        raise ValueError(f"This profile has no duty '{key}'.")
    return key


@dataclass(frozen=True, kw_only=True)
class DutyGiven(Entry, kind="duty"):
    """Command gives a unit a duty out of order. Whoever held it takes that unit's in exchange."""

    unit: CallSign
    duty: Annotated[Key, Tidy(_known_duty)]

    def describe(self, profile: Profile) -> str:
        return f"given the duty of {profile[Duties].every[self.duty].label}"


def duty_table(board: Board) -> Mapping[str, Duty]:
    section = board.profile[Duties]
    return section.standard if board[Details].hydrants else {**section.standard, **section.without_hydrants}


def _next_duty(board: Board, unit: Unit, taken: set[str | None]) -> str:
    request = board[Requests].filled_by(unit.name)
    if request and request.package == RID:
        return RID
    if unit.type == "rescue_squad" and "truck_1" not in taken:
        return "truck_1"
    line = "engine" if unit.type == "engine_tanker" else unit.type
    return next(key for number in count(1) if (key := f"{line}_{number}") not in taken)


def duties(board: Board, *, foreseen: bool = False) -> dict[str, str]:
    """Each arrived unit's duty. `foreseen` adds the duty that each other unit would get by arriving next."""
    table, named = duty_table(board), board[Units].named
    # If a unit is stood down before it arrives, the duty held for it goes to the next to arrive.
    held = {
        name: duty
        for name, duty in board[Swaps].held.items()
        if named[name].arrival is not None or not named[name].gone
    }
    taken, found = set(held.values()), {}
    units = [unit for unit in named.values() if unit.part_of is None or unit.name in held]
    for unit in sorted(units, key=lambda unit: (unit.arrival is None, unit.arrival)):
        arrived = unit.arrival is not None or unit.part_of is not None
        if not (arrived or foreseen):
            continue
        key = held[unit.name] if unit.name in held else _next_duty(board, unit, taken)
        if key is not None and key in table:
            found[unit.name] = key
            taken |= {key} if arrived else set()
    return found


@subject.on(DutyGiven)
def swap(board: Board, entry: DutyGiven) -> Board:
    # Pin every current duty. Otherwise each later arrival would move up into the gap.
    swaps = board[Swaps]
    held = {**swaps.held, **duties(board)}
    given_up = duties(board, foreseen=True).get(entry.unit)
    holders = [name for name, duty in held.items() if duty == entry.duty != RID]
    changes = dict.fromkeys(holders, given_up) | {entry.unit: entry.duty}
    changed = {name: entry.at for name, duty in changes.items() if held.get(name) != duty}
    return board.write(Swaps(held | changes, {**swaps.changed_at, **changed}))


@subject.on(FillMoved)
def follow_the_request(board: Board, entry: FillMoved) -> Board:
    """Drops a unit's pinned duty when the unit is moved onto or off the RID request."""
    swaps, request = board[Swaps], board[Requests].filled_by(entry.unit)
    on_rid = request is not None and request.package == RID
    if entry.unit not in swaps.held or (swaps.held[entry.unit] == RID) == on_rid:
        return board
    return board.write(replace(swaps, held={n: duty for n, duty in swaps.held.items() if n != entry.unit}))
