"""Records each evacuation and withdrawal that is ordered. An order's checklist is kept under its id."""

from dataclasses import replace

from accountability.crews.state import Crews
from accountability.evacuation.rules import AllClear, Evacuate, Evacuation, Withdraw
from accountability.states.evacuation import Order, Orders
from accountability.states.par import Pars
from fireground.board import Board
from fireground.entry import Entry
from fireground.subject import Subject

subject = Subject()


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


@subject.on(AllClear)
def note_mode(board: Board, _entry: Entry) -> Board:
    """Notes that Command has declared the mode since the latest order."""
    order = board[Orders].latest
    if order is None:
        return board
    return board.write(Orders((*board[Orders].given[:-1], replace(order, mode_declared=True))))
