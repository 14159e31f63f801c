"""Boxes that the board ticks by itself, because the entries already show that the step is done."""

from accountability.crews.duplicates import counted_already
from accountability.crews.reports import Entered
from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from accountability.entry_control.rules import Door
from accountability.evacuation.not_clear import crews_not_clear
from accountability.mayday.emergency_button import Buttons
from accountability.states.evacuation import Order, Orders
from accountability.states.mayday import Mayday, Maydays
from accountability.states.par import Pars
from accountability.steps.rules import Tick, Ticks, tick, untick
from accountability.two_out.rules import standing_by
from fireground.board import Board
from fireground.entry import Entry
from fireground.subject import Subject
from resources.units.staging_area import Staging

subject = Subject()


def _of_a_mayday(board: Board, mayday: Mayday) -> dict[str, bool]:
    waiting = [board[Crews].of(unit) for unit in standing_by(board, "ric")]
    fresh = any(crew.assigned_at and crew.assigned_at > mayday.declared_at for crew in waiting)
    return {
        "talkgroup": board[Situation].talkgroup_restricted,
        "next_alarm": mayday.next_alarm_requested,
        "new_ric": fresh or bool(waiting and board[Ticks].of(mayday.id, "deployed")),
        "par": len(board[Pars].rolls) > mayday.rolls_before,
        "staging": board[Staging].level == 2,
    }


def _others_owed(board: Board, order: Order) -> bool:
    """Whether an emergency button, a PAR or the door suggests that someone under this order is not out."""
    told = {board[Crews].leader_of(unit) for unit in order.units}
    units = [each.unit for each in board[Buttons].unexplained.values()] + [*short_at_par(board)]
    if not order.to:
        units += [visit.unit for visit in board[Door].inside]
    return any(not told or board[Crews].leader_of(unit or "") in told for unit in units)


def short_at_par(board: Board) -> set[str]:
    roll = board[Pars].open
    short = {row.unit for row in roll.rows.values() if row.result == "short"} if roll else set()
    return short | {crew.unit for crew in board[Crews].named.values() if crew.unaccounted}


def _of_an_order(board: Board, order: Order) -> dict[str, bool]:
    counted = any(roll.ended_at for roll in board[Pars].rolls[order.rolls_before :])
    crews = board[Crews].named.values()
    return {
        "exits": not any(crew.evacuating or crew.withdrawing for crew in crews)
        and not crews_not_clear(board)
        and not _others_owed(board, order),
        "par": counted,
        "missing": counted and not any(crew.unaccounted for crew in crews),
        "strategy": order.mode_declared,
    }


@subject.after
def tick_what_is_known(board: Board, entry: Entry) -> Board:
    facts = {mayday.id: _of_a_mayday(board, mayday) for mayday in board[Maydays].open}
    if order := board[Orders].latest:
        facts[order.id] = _of_an_order(board, order)
    for whose, steps in facts.items():
        # Do not credit whoever opened the worksheet with steps that were already done.
        by = "already so" if whose == entry.id else entry.stamp.by
        for step, holds in steps.items():
            mark = board[Ticks].of(whose, step)
            if holds and not mark:
                board = tick(board, (whose, step, 1), Tick(entry.at, by, known=True))
            elif mark and mark.known and not holds:
                board = untick(board, (whose, step, 1))
    return board


@subject.on(Entered)
def deploy(board: Board, entry: Entered) -> Board:
    """Ticks "Rescuers deployed" when a RIC or a rescue crew goes in.

    It runs before the entry report clears the crew's task. With two MAYDAYs open it ticks nothing, because a
    person must say which one the crew is for.
    """
    maydays = () if counted_already(board, entry) else board[Maydays].open
    if len(maydays) != 1 or (entry.task or board[Crews].of(entry.unit).task) not in ("ric", "rescue"):
        return board
    if board[Ticks].of(maydays[0].id, "deployed") or (board[Crews].of(entry.unit).inside and not entry.task):
        return board
    return tick(board, (maydays[0].id, "deployed", 1), Tick(entry.at, entry.stamp.by, entry.unit))
