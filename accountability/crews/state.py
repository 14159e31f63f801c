"""A unit's people: how many are inside, where, since when, and what is in doubt about them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import cached_property, lru_cache
from typing import Any, Literal

from accountability.crews.situation import Situation
from fireground.board import Board
from fireground.entry import Stamp
from resources.units.renaming import Bearer

Exemption = Literal["rescue", "incipient", "no_idlh"]
# A place given this soon after an exit is where the crew came out, and not where it worked.
JUST_OUT = timedelta(minutes=1)
STANDBY_TASKS = ("two_out", "ric", "on_deck")
WAIVES: Mapping[Exemption, tuple[str, ...]] = {
    "rescue": ("two_out", "entry_before_360", "inside_defensive"),
    "incipient": ("two_out",),
    "no_idlh": ("two_out", "entry_before_360", "par_due", "work_cycle", "crew_alone"),
}


@dataclass(frozen=True, slots=True)
class Crew:
    unit: str
    inside: int = 0
    # How many should answer a PAR.
    expected: int | None = None
    inside_since: datetime | None = None
    out_since: datetime | None = None
    has_entered: bool = False
    place: str | None = None
    via: str | None = None
    task: str | None = None
    task_count: int | None = None
    assigned_at: datetime | None = None
    group: str | None = None
    exception: Exemption | None = None
    attached_to: str | None = None

    # The count was guessed and nobody has come out since, so a later count may replace it.
    assumed: bool = False
    unconfirmed: bool = False
    # The unconfirmed count may be too low, so a later entry report with a count does not confirm it.
    may_be_more: bool = False
    # The crew's entry report crossed an exit and may be a duplicate, so the people shown inside may be out.
    may_be_out: bool = False
    # The crew and a unit that joined it did not both give their staffing, so the total leaves people out.
    staffing_partial: bool = False
    # Why the crew's numbers do not add up.
    mismatch: str | None = None
    # A PAR ended with this crew short or silent.
    unaccounted: Literal["short", "silent"] | None = None
    unanswered_calls: int = 0
    # The place in the building that the crew reported from while none of it was shown inside.
    heard_inside_at: str | None = None
    evacuating: bool = False
    withdrawing: bool = False
    withdraw_to: str | None = None
    # Where the crew's people who are not counted inside were last known to be, such as the roof, and whether
    # an evacuation is waiting to hear that they are clear.
    sent_to: str | None = None
    told_to_clear: bool = False

    # How many members were missing from the crew's short PAR answers, and the stamps of those answers.
    owed: int = 0
    owed_by: tuple[Stamp, ...] = ()
    # How much `expected` was raised because an answer named a missing member beyond the expected number.
    uncounted: int = 0
    # Which units' entry reports make up `inside`. It matters when a rename puts the call sign in doubt.
    bearers: frozenset[Bearer] = frozenset()
    # A second team was given this crew's name, and one of the two has not gone in yet.
    name_shared: bool = False
    # An earlier team of this name has joined a crew.
    joined_before: bool = False

    # Where the crew was when its last member came out.
    last_inside: str | None = None
    # Who was missing from the latest short answer, and where they were last seen.
    lacks: str | None = None
    lacks_at: str | None = None
    cycles: int = 0
    cycles_since_rest: int = 0

    @property
    def just_out(self) -> bool:
        """Whether the crew came out and has had no assignment since, other than one within `JUST_OUT`."""
        return bool(self.out_since and (self.assigned_at or self.out_since) <= self.out_since + JUST_OUT)

    @property
    def last_known(self) -> str | None:
        """Where to look for a member who is missing from the crew."""
        return (
            self.lacks_at or (self.last_inside if self.just_out and not self.inside else None) or self.place
        )

    @property
    def missing(self) -> int:
        """How many of the expected members are not inside. It is 0 when the whole crew is out."""
        return max(0, (self.expected or 0) - self.inside) if self.inside else 0


_blank_crew = lru_cache(maxsize=1024)(Crew)


@dataclass(frozen=True)
class Crews:
    # Only the units that an entry has said something about. `of` returns a blank crew for any other.
    named: Mapping[str, Crew] = field(default_factory=dict)
    # When the number inside last rose from zero.
    occupied_since: datetime | None = None

    def of(self, unit: str) -> Crew:
        return self.named.get(unit) or _blank_crew(unit)

    @cached_property
    def inside(self) -> tuple[Crew, ...]:
        return tuple(crew for crew in self.named.values() if crew.inside)

    @property
    def total_inside(self) -> int:
        return sum(crew.inside for crew in self.inside)

    def leader_of(self, unit: str) -> str:
        """The crew that holds this unit's people now."""
        while attached_to := self.of(unit).attached_to:
            unit = attached_to
        return unit


def put_crew(board: Board, crew: Crew) -> Board:
    crews = board[Crews]
    # Returning the same board saves working out again whatever is derived from this state.
    if crews.named.get(crew.unit) == crew:
        return board
    return board.write(Crews({**crews.named, crew.unit: crew}, crews.occupied_since))


def change_crew(board: Board, unit: str, **changes: Any) -> Board:
    crew = board[Crews].of(unit)
    # Most changes leave a crew as it was, and copying a crew is one of the slowest steps of the fold.
    same = all(getattr(crew, name) == value for name, value in changes.items())
    if same and unit in board[Crews].named:
        return board
    return put_crew(board, replace(crew, **changes))


def exception_in_force(board: Board, crew: Crew) -> Exemption | None:
    """The crew's exception, if it still applies.

    Once there is a working fire, only a rescue exception does. `no_idlh` applies again to a crew that goes in
    after the fire is under control.
    """
    situation = board[Situation]
    if crew.exception == "rescue" or not situation.working:
        return crew.exception
    afterwards = (
        situation.controlled_at and crew.inside_since and crew.inside_since >= situation.controlled_at
    )
    return crew.exception if crew.exception == "no_idlh" and afterwards else None


def inside_and_bound_by(board: Board, code: str) -> Iterator[Crew]:
    """The crews inside for which no exception waives this alert."""
    for crew in board[Crews].inside:
        exception = crew.exception and exception_in_force(board, crew)
        if exception is None or code not in WAIVES[exception]:
            yield crew
