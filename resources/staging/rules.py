"""Where units wait, and where they check in."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, Text
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import phrase
from resources.requests.rules import Requests
from resources.units.call_signs import CrewName
from resources.units.rules import Unit, Units
from resources.units.staging_area import Staging
from resources.units.statuses import WAITING

subject = Subject()


@dataclass(frozen=True)
class StagingTerms(Section, key="staging"):
    level_1: str = "Level 1"
    level_1_rule: str = "Units stop short of the scene, uncommitted, and wait for an assignment."
    level_2: str = "Level 2"
    level_2_rule: str = "Units report to one place, which has a manager."
    # The status of a unit that stops short of the scene, and of one that reports to the staging officer.
    stops_as: Literal["staged", "holding"] = "staged"
    reports_as: Literal["staged", "checked_in"] = "staged"

    def level_label(self, level: int) -> str:
        return self.level_1 if level == 1 else self.level_2


@dataclass(frozen=True, kw_only=True)
class StagingSet(Entry, kind="staging"):
    """Staging was established, or given a place or a manager."""

    level: Annotated[int, Between(1, 2)]
    place: Text | None = None
    manager: CrewName | None = None

    def describe(self, profile: Profile) -> str:
        label = profile[StagingTerms].level_label(self.level)
        return phrase(
            f"{label} staging" if label.startswith("Level") else label,
            self.place and f"at {self.place}",
            self.manager and f"managed by {self.manager}",
        )


@dataclass(frozen=True, kw_only=True)
class CheckInSet(Entry, kind="check_in"):
    """Where arriving units check in, and with whom. A unit that has done so has the status `checked_in`."""

    place: Text | None = None
    manager: CrewName | None = None

    def __post_init__(self) -> None:
        if not (self.place or self.manager):
            raise ValueError("Say where units check in, or with whom.")

    def describe(self, profile: Profile) -> str:
        return phrase("Check-in", self.place and f"at {self.place}", self.manager and f"with {self.manager}")


@subject.on(StagingSet)
def set_staging(board: Board, entry: StagingSet) -> Board:
    staging = board[Staging]
    if entry.level < (staging.level or 0):
        return board
    place = entry.place or (staging.place if entry.level == staging.level else None)
    return board.write(
        replace(staging, level=entry.level, place=place, manager=entry.manager or staging.manager)
    )


@subject.on(CheckInSet)
def set_check_in(board: Board, entry: CheckInSet) -> Board:
    staging = board[Staging]
    place, manager = entry.place or staging.check_in_place, entry.manager or staging.check_in_manager
    return board.write(replace(staging, check_in_place=place, check_in_manager=manager))


def waiting(board: Board) -> list[Unit]:
    """The units that are waiting near the scene, with the longest wait first."""
    units = (unit for unit in board[Units].named.values() if unit.status in WAITING)
    return sorted(units, key=lambda unit: unit.status_since)


def manager_to_offer(board: Board) -> str | None:
    """A manager to suggest if level 2 staging has none: the first engine there, or else the first unit."""
    staging, units = board[Staging], waiting(board)
    manager = board[Units].named.get(staging.manager or "")
    vacant = staging.manager is None or (manager is not None and manager.gone)
    if staging.level != 2 or not vacant or not units:
        return None
    return next((unit for unit in units if unit.type in ("engine", "engine_tanker")), units[0]).name


@subject.alert(
    "staging_needed",
    "warning",
    rank=80,
    finding="No level 2 staging",
    question="Where were the units of the next alarm told to wait?",
)
def staging_needed(board: Board) -> Iterator[Condition]:
    if board[Staging].level != 2 and board[Requests].alarm_level > 1:
        yield Condition("No level 2 staging", "Another alarm is coming and has nowhere to wait.")
