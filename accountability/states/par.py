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
    supervisor: str | None = None

    @property
    def accounted(self) -> bool:
        return self.result in ("ok", "over")

    @property
    def failing(self) -> Literal["short", "silent"] | None:
        return None if self.accounted else "short" if self.result == "short" else "silent"


@dataclass(frozen=True)
class Roll:
    started_at: datetime
    # The reasons for a PAR that were open when it began. A later reason needs another PAR.
    reasons: tuple[str, ...] = ()
    rows: Mapping[str, Row] = field(default_factory=dict)
    ended_at: datetime | None = None
    started_by: str = ""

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
    def last_ended(self) -> Roll | None:
        return next((roll for roll in reversed(self.rolls) if roll.ended_at), None)

    @property
    def last_ended_at(self) -> datetime | None:
        return self.last_ended.ended_at if self.last_ended else None


def require_par(board: Board, reason: str) -> Board:
    pars = board[Pars]
    return board.write(replace(pars, reasons=(*pars.reasons, reason)))


def put_roll(board: Board, roll: Roll) -> Board:
    """Replaces the latest roll."""
    pars = board[Pars]
    return board.write(replace(pars, rolls=(*pars.rolls[:-1], roll)))


def put_row(board: Board, row: Row) -> Board:
    """Replaces a row of the latest roll."""
    roll = board[Pars].rolls[-1]
    return put_roll(board, replace(roll, rows={**roll.rows, row.unit: row}))


def ask_again(board: Board, unit: str) -> Board:
    """Resets a crew's row on the open roll, because its answer did not cover the people it has gained."""
    roll = board[Pars].open
    return put_row(board, Row(unit, roll.rows[unit].expected)) if roll and unit in roll.rows else board
