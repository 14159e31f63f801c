"""The evacuation sheet: the order and its checklist, who is still inside, and the all-clear."""

from collections.abc import Iterator
from itertools import takewhile
from typing import Any, Literal

from accountability.crews.places import place_label
from accountability.crews.sought import named_by_mayday
from accountability.crews.state import Crews
from accountability.evacuation.not_clear import crews_not_clear
from accountability.evacuation.rules import Evacuation
from accountability.states.evacuation import Order, Orders
from accountability.states.mayday import Maydays
from accountability.steps.boxes import Act, Worksheet
from accountability.steps.prompts import LEFT_BLANK, names_on
from accountability.steps.rules import Checklists, Ticks
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from fireground.words import listing
from resources.units.rules import Units

# These steps are never ticked by hand. Only the reports can show that people are out and counted.
ACTS = {
    "exits": Act(),
    "par": Act(({"kind": "par_start"},), opens="par"),
    "missing": Act(opens="par"),
    "strategy": Act(opens="mode"),
}
# The board does not use this. It is a released name, so it must keep importing.
LINGER_MILLISECONDS = 4000


def blank_order(checklists: Checklists, kind: Literal["evacuation", "withdrawal"]) -> dict[str, Any]:
    steps = checklists.steps(kind)
    boxes = Worksheet("NEW", {"worksheet": kind}, Ticks(), LEFT_BLANK).boxes(steps, ACTS)
    timely = takewhile(lambda box: box.key != "exits", boxes)
    return {"order": {"kind": kind}, "boxes": boxes, "announcements": [box for box in timely if box.say]}


def _checklist(board: Board, order: Order, *, under_way: bool) -> dict[str, Any]:
    names = names_on(board) | {
        "crews": listing(order.units),
        "to": order.to and place_label(order.to, board.profile),
    }
    steps = board.profile[Checklists].steps(order.kind)
    boxes = Worksheet(order.id, {"worksheet": order.kind}, board[Ticks], names).boxes(steps, ACTS)
    # Announcements before the `exits` step are said while people are leaving, and the rest afterwards.
    turn = next((index for index, step in enumerate(steps) if step.key == "exits"), len(steps))
    timely = boxes[turn:] if order.mode_declared and not under_way else boxes[:turn] if under_way else []
    return {"order": order, "boxes": boxes, "announcements": [box for box in timely if box.say]}


@BOARD.part
def evacuation(board: Board) -> Iterator[Fragment]:
    order, crews = board[Orders].latest, board[Crews]
    state = {"ordered_at": board[Evacuation].ordered_at}
    leaving = [crew for crew in crews.inside if crew.evacuating or crew.withdrawing]
    withdrawing = {"withdrawing": any(crew.withdrawing for crew in leaving)}
    yield Fragment("evacuate-button", "evacuate-button", "evacuation/button.html", state | withdrawing)
    not_clear = crews_not_clear(board)
    owed = bool(leaving or not_clear)
    checklist = (
        _checklist(board, order, under_way=owed or bool(state["ordered_at"] and not order.mode_declared))
        if order
        else {}
    )
    yield Fragment("evacuation", "evacuation", "evacuation/order.html", state | checklist)
    if order is None:
        return
    out = [c for c in crews.named.values() if not c.inside and c.out_since and c.out_since >= order.at]
    out = [crew for crew in out if crew not in not_clear]
    tally = {
        "not_clear": len(not_clear),
        "people": sum(crew.inside for crew in leaving),
        "crews": len(leaving),
        "inside": crews.total_inside,
    }
    yield Fragment("still-inside", "still-inside", "evacuation/still_inside.html", tally)
    yield Fragment(
        "all-clear",
        "all-clear",
        "evacuation/all_clear.html",
        state | {"out": [(c.unit, c.out_since) for c in out]},
    )
    yield Fragment("order-steps", "order-steps", "evacuation/order_steps.html", checklist)
    for crew in (*leaving, *out):
        context = {"crew": crew}
        place = (board[Units].named[crew.unit].order,)
        yield Fragment(f"leaving-{key(crew.unit)}", "leaving", "evacuation/leaving.html", context, place)
    for crew in not_clear:
        row = {"unit": crew.unit, "place": crew.sent_to, "sought": crew.unit in named_by_mayday(board)}
        place = (board[Units].named[crew.unit].order,)
        yield Fragment(f"leaving-{key(crew.unit)}", "leaving", "evacuation/not_clear.html", row, place)


@BOARD.part
def _sought_members(board: Board) -> Iterator[Fragment]:
    """The members whom the open MAYDAYs name, for the question "who is out?" when their crew exits."""
    for turn, mayday in enumerate(board[Maydays].open):
        for number, member in mayday.members.items():
            if member.unit:
                unit = board[Crews].leader_of(member.unit)
                yield Fragment(
                    f"sought-{mayday.id}-{number}",
                    "sought-members",
                    "mayday/sought_member.html",
                    {"unit": unit, "member": member, "place": mayday.place_of(member)}
                    | {"cleared": number in mayday.clears},
                    (turn, number),
                )
