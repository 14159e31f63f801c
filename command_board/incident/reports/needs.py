"""What crews have asked for. A need stays open until someone says that it was met."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from accountability.crews.reports import Can
from command_board.incident.reports.rules import ReportGiven
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase

subject = Subject()

NO_NEED = re.compile(
    r"(none|nothing|no|negative|nil|n/?a|-+)( (further|else|more|additional))?( needs?| needed)?"
    r"( (at this time|right now|for now|now))?\W*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Need:
    # The id of the report that asked for it.
    id: str
    unit: str | None
    what: str
    at: datetime


@dataclass(frozen=True)
class Needs:
    asked: Mapping[str, Need] = field(default_factory=dict)
    # Kept apart from `asked`, so that a need stays met if its report's time is corrected to later.
    met: frozenset[str] = frozenset()

    def open(self) -> list[Need]:
        return [need for need in self.asked.values() if need.id not in self.met]


@dataclass(frozen=True, kw_only=True)
class NeedMet(Entry, kind="need_met"):
    """What a report asked for was provided, or is no longer wanted. `what` is for the log."""

    need: EntryId
    what: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("Need met", self.what, between=": ")


@subject.on(Can, ReportGiven)
def ask(board: Board, entry: Can | ReportGiven) -> Board:
    needs = board[Needs]
    if not entry.needs or NO_NEED.fullmatch(entry.needs):
        return board
    if any(
        (need.unit, need.what.casefold()) == (entry.unit, entry.needs.casefold()) for need in needs.open()
    ):
        return board  # A repeated request is the same need, so it keeps its first time.
    need = Need(entry.id, entry.unit, entry.needs, entry.at)
    return board.write(replace(needs, asked={**needs.asked, entry.id: need}))


@subject.on(NeedMet)
def meet(board: Board, entry: NeedMet) -> Board:
    return board.write(replace(board[Needs], met=board[Needs].met | {entry.need}))
