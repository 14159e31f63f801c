"""Each evacuation and withdrawal that was ordered. Its checklist hangs on this."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from accountability.rules.crews import Crews
from accountability.rules.evacuation import Evacuate, Evacuation, Withdraw
from accountability.rules.roll import Pars
from accountability.rules.situation import change_situation
from fireground.board import Board
from fireground.entry import Entry
from fireground.subject import Subject

subject = Subject()


@dataclass(frozen=True)
class Order:
    id: str
    kind: Literal["evacuation", "withdrawal"]
    at: datetime
    by: str
    rolls_before: int
    # The crews chosen for a withdrawal; none for all.
    units: tuple[str, ...] = ()
    to: str | None = None
    # A withdrawal was still under way when this evacuation was ordered.
    escalated: bool = False
    mode_declared: bool = False


@dataclass(frozen=True)
class Orders:
    given: tuple[Order, ...] = ()

    @property
    def latest(self) -> Order | None:
        return self.given[-1] if self.given else None


@subject.on(Evacuate, Withdraw)
def give(board: Board, entry: Evacuate | Withdraw) -> Board:
    if board[Evacuation].ordered_at:
        return board  # The evacuation in force already covers everyone.
    order = Order(entry.id, "evacuation", entry.at, entry.stamp.by, len(board[Pars].rolls))
    if isinstance(entry, Withdraw):
        order = replace(order, kind="withdrawal", units=entry.units, to=entry.to)
    else:
        order = replace(order, escalated=any(crew.withdrawing for crew in board[Crews].inside))
    return board.write(Orders((*board[Orders].given, order)))


@subject.after
def note_mode(board: Board, entry: Entry) -> Board:
    # By its name, since `mode` is declared by command's rules, which import these.
    if entry.kind not in ("mode", "all_clear") or not (order := board[Orders].latest):
        return board
    return board.write(Orders((*board[Orders].given[:-1], replace(order, mode_declared=True))))


@subject.after
def note_name_of_command(board: Board, entry: Entry) -> Board:
    """For the words in which an order is given."""
    name = entry.values().get("name") if entry.kind == "command" else None
    if not name:
        return board
    return change_situation(
        board, command_name=name if name.casefold().endswith("command") else f"{name} Command"
    )
