"""What crews have asked for. A need stays open until it is marked met. One for relief ends with the exit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from accountability.crews.reports import Can, Exited
from accountability.crews.state import Crews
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
_ONLY_RELIEF = re.compile(
    r"((some|a) )?(relief( crew| company)?|to be relieved|relieving)"
    r"( (now|soon|asap|please|(up |in )?here))*\W*",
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


@subject.on(Exited)
def _end_the_need_for_relief(board: Board, entry: Exited) -> Board:
    """A crew that is wholly out needs no relief. Whatever else it asked for may still be wanted."""
    if board[Crews].of(entry.unit).inside:
        return board
    needs = board[Needs]
    ended = {
        need.id for need in needs.open() if need.unit == entry.unit and _ONLY_RELIEF.fullmatch(need.what)
    }
    return board.write(replace(needs, met=needs.met | ended)) if ended else board
