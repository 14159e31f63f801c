"""For each alert about entry control, the action that ends it."""

from accountability.crews.alert_actions import MISSING_LIST
from accountability.entry_control.rules import Door, tallies
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import Action, remedy


@remedy("low_air", "air_estimate", "tag_at_door")
def hear_from_member(board: Board, condition: Condition) -> tuple[Action, ...]:
    if condition.about is None:  # The crew gave the reading, and no member is named.
        relieve = Action("Relieve", opens="relief", fill={"unit": condition.unit})
        return Action("Log its exit", selects=condition.unit), relieve
    visit = board[Door].visits[condition.about]
    fill = {"visit": visit.id, "name": visit.name}
    return Action("Log air", opens="door-air", fill=fill), Action("Came out", opens="door-out", fill=fill)


@remedy("door_mismatch", also=MISSING_LIST)
def settle_with_the_door(board: Board, condition: Condition) -> Action:
    tally = next(each for each in tallies(board) if each.unit == condition.unit)
    if tally.names > tally.count:
        return Action("Log its entry", opens="entry", fill={"unit": tally.unit, "count": tally.names})
    return Action("Entry control", opens="entry-control")
