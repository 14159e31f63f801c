"""The roll calls held so far, and what calls for the next one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from fireground.board import Board

Result = Literal["waiting", "ok", "short", "over"]


@dataclass(frozen=True)
class Row:
    unit: str
    expected: int | None
    count: int | None = None
    result: Result = "waiting"
    at: datetime | None = None

    @property
    def accounted(self) -> bool:
        return self.result in ("ok", "over")


@dataclass(frozen=True)
class Roll:
    started_at: datetime
    # The reasons that stood when it began. Those raised since need a roll of their own.
    reasons: tuple[str, ...] = ()
    rows: Mapping[str, Row] = field(default_factory=dict)
    ended_at: datetime | None = None

    @property
    def complete(self) -> bool:
        return self.ended_at is not None and all(row.accounted for row in self.rows.values())


@dataclass(frozen=True)
class Pars:
    rolls: tuple[Roll, ...] = ()
    # Why a PAR is required, oldest first.
    reasons: tuple[str, ...] = ()

    @property
    def latest(self) -> Roll | None:
        return self.rolls[-1] if self.rolls else None

    @property
    def open(self) -> Roll | None:
        return self.latest if self.latest and self.latest.ended_at is None else None

    @property
    def last_ended_at(self) -> datetime | None:
        return next((roll.ended_at for roll in reversed(self.rolls) if roll.ended_at), None)


def require_par(board: Board, reason: str) -> Board:
    pars = board[Pars]
    return board.write(replace(pars, reasons=(*pars.reasons, reason)))


def put_roll(board: Board, roll: Roll) -> Board:
    """Replaces the latest roll."""
    pars = board[Pars]
    return board.write(replace(pars, rolls=(*pars.rolls[:-1], roll)))
