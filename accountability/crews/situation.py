"""What accountability needs to know of the incident at large. Command's rules write it."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, Literal

from fireground.board import Board
from fireground.profile import Section

Mode = Literal["offensive", "defensive", "transitional", "investigating"]


@dataclass(frozen=True)
class Situation:
    mode: Mode | None = None
    commander: str | None = None
    # What Command is called on the radio, such as "Bethel Rd Command".
    command_name: str | None = None
    strategic: bool = False
    # Smoke or fire has shown, or a working incident was declared.
    working: bool = False
    under_control: bool = False
    controlled_at: datetime | None = None
    talkgroup_restricted: bool = False


def change_situation(board: Board, **changes: Any) -> Board:
    return board.write(replace(board[Situation], **changes))


@dataclass(frozen=True)
class Limits(Section, key="accountability"):
    par_interval_minutes: int = 15
    par_overdue_minutes: int = 3
    work_cycle_minutes: int = 15
    two_out: int = 2
    ric_minimum: int = 3
    ric_word: str = "RIC"
    cycles_before_rehab: int = 2
    rest_minutes: int = 20

    def __post_init__(self) -> None:
        self.require_between(1, 1440, "par_interval_minutes", "par_overdue_minutes", "work_cycle_minutes")
        self.require_between(0, 99, "two_out", "ric_minimum")
        self.require_between(1, 240, "cycles_before_rehab", "rest_minutes")
