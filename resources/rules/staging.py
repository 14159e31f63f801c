"""Where units wait."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.rules.requests import Requests

subject = Subject()


@dataclass(frozen=True)
class Staging:
    # The highest level in force: level 1 goes on beside level 2, and does not end it.
    level: int | None = None
    place: str | None = None


@dataclass(frozen=True, kw_only=True)
class StagingSet(Entry, kind="staging"):
    """Staging was established."""

    level: Annotated[int, Between(1, 2)]
    place: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(f"Level {self.level} staging", self.place and f"at {self.place}")


@subject.on(StagingSet)
def set_staging(board: Board, entry: StagingSet) -> Board:
    staging = board[Staging]
    if entry.level < (staging.level or 0):
        return board
    kept = staging.place if entry.level == staging.level else None
    return board.write(replace(staging, level=entry.level, place=entry.place or kept))


@subject.alert("staging_needed", "warning", rank=80)
def staging_needed(board: Board) -> Iterator[Condition]:
    if board[Staging].level != 2 and board[Requests].of("next_alarm"):
        yield Condition("No level 2 staging", "Another alarm is coming and has nowhere to wait.")
