"""The CPR clock. It keeps time and counts; it gives no clinical advice."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Literal

from fireground.board import Board
from fireground.entry import Entry, Stamp
from fireground.profile import Profile
from fireground.subject import Subject
from resources.units.call_signs import CallSign

subject = Subject()

Event = Literal["started", "rhythm_check", "shock", "pulse", "stopped"]
_WORDS: Mapping[Event, str] = {
    "started": "CPR started",
    "rhythm_check": "Rhythm checked",
    "shock": "Shock given",
    "pulse": "Pulse back (ROSC)",
    "stopped": "CPR stopped",
}
_SAME_SHOCK = timedelta(seconds=30)


@dataclass(frozen=True, kw_only=True)
class CprEvent(Entry, kind="cpr"):
    """CPR began or ended, or the rhythm was checked or shocked."""

    event: Event
    unit: CallSign | None = None

    def describe(self, profile: Profile) -> str:
        return _WORDS[self.event]


@dataclass(frozen=True)
class Cpr:
    first_at: datetime | None = None
    # When the current period of CPR began, and when its current cycle did.
    since: datetime | None = None
    cycle_since: datetime | None = None
    # The total length of the earlier periods, and the entry that ended the last one.
    earlier: timedelta = timedelta()
    ended: CprEvent | None = None
    shocks: tuple[Stamp, ...] = ()


@subject.on(CprEvent)
def _keep_time(board: Board, entry: CprEvent) -> Board:
    cpr = board[Cpr]
    if entry.event in ("pulse", "stopped"):
        if not cpr.since and cpr.ended and cpr.ended.event == entry.event:
            return board
        earlier = cpr.earlier + (entry.at - (cpr.since or entry.at))
        return board.write(replace(cpr, since=None, cycle_since=None, earlier=earlier, ended=entry))
    if entry.event == "started":
        begun = replace(
            cpr, first_at=cpr.first_at or entry.at, since=entry.at, cycle_since=entry.at, ended=None
        )
        return board if cpr.since else board.write(begun)
    if entry.event == "shock" and not _logged_already(cpr, entry.stamp):
        cpr = replace(cpr, shocks=(*cpr.shocks, entry.stamp))
    return board.write(replace(cpr, cycle_since=entry.at if cpr.since else None))


def _logged_already(cpr: Cpr, shock: Stamp) -> bool:
    """Whether another operator has just logged this same shock."""
    return any(each.source != shock.source and shock.at - each.at <= _SAME_SHOCK for each in cpr.shocks)
