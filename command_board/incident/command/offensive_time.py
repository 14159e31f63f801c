"""How long the attack has been offensive. Declaring the same mode again does not restart the clock."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from accountability.crews.situation import Situation
from fireground.board import Board
from fireground.entry import Entry
from fireground.subject import Subject

subject = Subject()


@dataclass(frozen=True)
class OffensiveTime:
    # When the current offensive period began.
    since: datetime | None = None
    # The total of the earlier periods. They count because a building does not recover between them.
    earlier: timedelta = timedelta()

    @property
    def counted_from(self) -> datetime | None:
        """The start time that makes a running clock show the total of all periods."""
        return self.since and self.since - self.earlier

    def minutes_by(self, now: datetime) -> int:
        return (now - self.counted_from if self.counted_from else self.earlier) // timedelta(minutes=1)


@subject.after
def _keep_time(board: Board, entry: Entry) -> Board:
    kept, situation = board[OffensiveTime], board[Situation]
    offensive = situation.mode == "offensive" and not situation.under_control
    if offensive and kept.since is None:
        return board.write(OffensiveTime(entry.at, kept.earlier))
    if not offensive and kept.since:
        return board.write(OffensiveTime(None, kept.earlier + (entry.at - kept.since)))
    return board
