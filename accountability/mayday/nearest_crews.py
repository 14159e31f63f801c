"""Beside an open MAYDAY: every crew, nearest first, each with its answer to the PAR."""

from collections.abc import Iterator

from accountability.crews.places import depth, floor_number
from accountability.crews.reports import Tasks
from accountability.crews.rooms import level_named_in
from accountability.crews.sought import named_by_mayday
from accountability.crews.state import Crew, Crews
from accountability.par.rules import belongs_on_roll
from accountability.par.screen import answer_of, state_of
from accountability.states.mayday import Maydays
from accountability.states.par import Pars, Row
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from resources.units.call_signs import Apparatus
from resources.units.rules import Unit, Units

FAR = 1000


def _level(place: str | None, top: int) -> int | None:
    if below_ground := depth(place):
        return 1 - below_ground
    return {"terrace level": 0, "attic": top + 1, "roof": top + 2}.get(place or "", floor_number(place))


def _levels_of(board: Board, places: set[str | None]) -> dict[str | None, str]:
    """The level that each place names, or else the place itself. Many crews share a place."""
    return {place: level_named_in(place, board.profile) or place for place in places if place}


def distance(place: str | None, sought: str | None, top: int) -> int:
    """How many levels apart two places are. `top` is the highest floor in use."""
    if place and place == sought:
        return 0
    ours, theirs = _level(place, top), _level(sought, top)
    return FAR if ours is None or theirs is None else abs(ours - theirs)


def _tile(board: Board, unit: Unit, crew: Crew) -> dict[str, object]:
    return {
        "crew": crew,
        "count": crew.inside or unit.staffing,
        "colour": board.profile[Apparatus].type_named(unit.type).colour,
        "task": board.profile[Tasks].label(crew.task),
        "staged": unit.status == "staged",
    }


@BOARD.part
def nearest(board: Board) -> Iterator[Fragment]:
    maydays, crews, pars = board[Maydays].open, board[Crews], board[Pars]
    if not maydays:
        return
    # A MAYDAY's place may name no level, such as "back bedroom", so its crew's place is used as well.
    members = [(mayday, member) for mayday in maydays for member in mayday.members.values()]
    said = {p for mayday, member in members for p in (member.where, mayday.places.get(member.unit or ""))}
    levels = _levels_of(board, said | {crew.place for crew in crews.named.values()})
    sought = {levels[place] for place in said if place}
    worked = {levels.get(crew.place) for crew in crews.inside}
    top = max((floor_number(place) or 1 for place in sought | worked), default=1)
    state, named = state_of(board), named_by_mayday(board)
    # An answer given before the MAYDAY, or before a later event such as a collapse, is out of date.
    current = len(pars.rolls) > max(mayday.rolls_before for mayday in maydays) and not state["stale"]
    rows = pars.rolls[-1].rows if current else {}
    yield Fragment("near-par", "near-par", "mayday/near_par.html", state | {"current": current})
    for name, unit in board[Units].named.items():
        crew = crews.of(name)
        if name in rows or belongs_on_roll(board, unit):
            answer = answer_of(board, rows.get(name) or Row(name, crew.expected), starts=not current)
            steps = min((distance(levels.get(crew.place), place, top) for place in sought), default=FAR)
            order = (int(name not in named), int(not crew.inside), steps, unit.order)
            context = _tile(board, unit, crew) | answer | {"named": name in named}
            yield Fragment(f"near-{key(name)}", "nearest", "mayday/near.html", context, order)
        elif unit.status == "staged":
            yield Fragment(
                f"ready-{key(name)}",
                "near-ready",
                "mayday/near_tile.html",
                _tile(board, unit, crew) | {"root": True},
                (unit.order,),
            )
