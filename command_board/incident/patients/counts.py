"""How many patients there are. Each entry gives a total, so a report that is logged twice counts once."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, get_args

from command_board.incident.patients.cpr import Event
from command_board.incident.reports.other_calls import Category
from command_board.incident.victims.rules import Triage, Victims
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between
from fireground.profile import Profile, Section
from fireground.subject import Subject

subject = Subject()

TRIAGE: tuple[Triage, ...] = get_args(Triage)
CATEGORIES: tuple[Category, ...] = get_args(Category)


@dataclass(frozen=True)
class PatientCare(Section, key="patients"):
    # These are offered as buttons, along with any other hospital named at the incident.
    hospitals: tuple[str, ...] = ()
    rhythm_check_minutes: int = 2
    # The radio's words for each event of CPR.
    phrases: Mapping[Event, tuple[str, ...]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.require_between(1, 60, "rhythm_check_minutes")


@dataclass(frozen=True, kw_only=True)
class PatientsCounted(Entry, kind="patient_count"):
    """The total so far in one category, those already transported included."""

    category: Category
    count: Annotated[int, Between(0, 999)]

    def describe(self, profile: Profile) -> str:
        return f"Patients: {self.count} {'in all' if self.category == 'patients' else self.category}"


@dataclass(frozen=True)
class PatientCounts:
    given: Mapping[Category, int] = field(default_factory=dict)


@subject.on(PatientsCounted)
def _count(board: Board, entry: PatientsCounted) -> Board:
    return board.write(PatientCounts({**board[PatientCounts].given, entry.category: entry.count}))


def counts(board: Board) -> dict[Category, int]:
    """The count in each known category. Until a total is given, it comes from the victims' triage."""
    tagged: dict[Category, int] = {}
    for victim in board[Victims].now():
        if victim.triage and victim.state != "unfounded":
            tagged[victim.triage] = tagged.get(victim.triage, 0) + victim.count
    known = tagged | dict(board[PatientCounts].given)
    if triaged := sum(known.get(category, 0) for category in TRIAGE):
        known["patients"] = max(known.get("patients", 0), triaged)
    return {category: known[category] for category in CATEGORIES if category in known}
