"""Reports whose form is the department's own: other size-ups, follow-up, status, progress and final."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Key, Text
from fireground.profile import Profile, Section, Table, label_of
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign

subject = Subject()

DRAFTED = {"progress": "Progress report", "final": "Final report"}


@dataclass(frozen=True)
class Question(Table):
    label: str
    # Offered as chips. With none, the answer is typed.
    choices: tuple[str, ...] = ()
    several: bool = False
    # The answer is also kept as an open need, or names command or its post.
    gives: Literal["needs", "name", "post"] | None = None


@dataclass(frozen=True)
class Format(Table):
    label: str
    questions: tuple[Question, ...] = ()


@dataclass(frozen=True)
class ReportFormats(Section, key="reports"):
    # The chips of the built-in sheets.
    water: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    actions: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    priority: tuple[str, ...] = ()
    hazards: tuple[str, ...] = ()
    formats: Mapping[str, Format] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.require_keys("formats")

    def label(self, key: str) -> str:
        return self.formats[key].label if key in self.formats else label_of(DRAFTED, key)


@dataclass(frozen=True, kw_only=True)
class ReportGiven(Entry, kind="report"):
    """A report in one of the profile's formats, or a `progress` or `final` report."""

    format: Key
    unit: CallSign | None = None
    text: Text | None = None
    needs: Text | None = None

    def describe(self, profile: Profile) -> str:
        said = phrase(self.text, self.needs and f"needs {self.needs}", between="; ")
        return phrase(profile[ReportFormats].label(self.format), said, between=": ")


@dataclass(frozen=True)
class Reports:
    latest: Mapping[str, ReportGiven] = field(default_factory=dict)


@subject.on(ReportGiven)
def take_report(board: Board, entry: ReportGiven) -> Board:
    return board.write(Reports({**board[Reports].latest, entry.format: entry}))
