"""The page for a tablet at the point of entry."""

from collections.abc import Iterator

from accountability.crews.members import Riders
from accountability.crews.reports import Tasks
from accountability.entry_control.rules import Door, Visit, company_of, low_at, reads_low, tallies
from accountability.states.mayday import Maydays
from fireground.board import Board
from fireground.screen import BOARD, Fragment, Screen, key
from fireground.words import listing

DOOR = Screen("door", "entry_control/page.html", within=BOARD)


def _in_trouble(board: Board, visit: Visit) -> str:
    """The members sought by an open MAYDAY who are in this member's company or have this member's name."""
    company = visit.unit and company_of(board, visit.unit)
    return listing(
        member.who or "a member not named"
        for mayday in board[Maydays].open
        for member in mayday.sought.values()
        if (member.unit and company_of(board, member.unit) == company)
        or (member.who or "").casefold() == visit.name.casefold()
    )


@DOOR.part
def visits(board: Board) -> Iterator[Fragment]:
    door = board[Door]
    state = {"since": door.since, "names": len(door.inside), "tallies": tallies(board)}
    yield Fragment("door-state", "door-state", "entry_control/state.html", state)
    for visit in door.visits.values():
        context = {
            "visit": visit,
            "task": board.profile[Tasks].label(visit.task),
            "reading": visit.readings[-1] if visit.readings else None,
            "low_at": low_at(board, visit),
            "low": reads_low(board, visit),
            "in_trouble": _in_trouble(board, visit),
        }
        slot, order = (
            ("door-out", -visit.out_at.timestamp()) if visit.out_at else ("door-in", visit.in_at.timestamp())
        )
        yield Fragment(f"visit-{visit.id}", slot, "entry_control/visit.html", context, (order,))


@DOOR.part
def known_names(board: Board) -> Iterator[Fragment]:
    """A button for each member who is named on a crew or has been through a door."""
    riders = {(unit, rider.name): rider.tag for unit, crew in board[Riders].on.items() for rider in crew}
    seen = {(visit.unit or "", visit.name): visit.tag for visit in board[Door].visits.values()}
    inside = {(visit.unit or "", visit.name) for visit in board[Door].inside}
    for index, ((unit, name), tag) in enumerate((riders | seen).items()):
        context = {"fill": {"name": name, "unit": unit, "tag": tag or ""}, "inside": (unit, name) in inside}
        yield Fragment(
            f"known-{key(repr((unit, name)))}",
            "door-names",
            "entry_control/name.html",
            context,
            (index,),
        )
