"""Where things go: the places that are drawn, and which of them holds each crew."""

from collections.abc import Iterable

from accountability.rules.crews import STANDBY_TASKS, Crew, Crews
from accountability.rules.places import SIDES, Areas, floor_number, is_exposure, is_interior
from accountability.rules.situation import Situation
from command_board.rules.benchmarks import Benchmarks
from command_board.rules.building import Building
from command_board.rules.fire_conditions import burning
from fireground.board import Board
from fireground.details import call_type
from fireground.screen import key
from resources.rules.units import ON_THE_WAY, Unit, Units

# A taller building shows only the floors in play.
MOST_FLOORS_DRAWN = 5
FLOORS_BEFORE_SIZE_UP = 2
ZONES = ("hot zone", "warm zone")
STATUS_SLOTS = {"staged": "staging", "rehab": "rehab"} | dict.fromkeys(ON_THE_WAY, "responding")


def has_building(board: Board) -> bool:
    return call_type(board).nature == "structure_fire" or bool(board[Building].top_floor)


def in_hazard_zone(board: Board, place: str) -> bool:
    by_nature = is_interior(place) or is_exposure(place) or place == "roof" or place in ZONES
    return board[Areas].hazardous.get(place, by_nature)


def _named_places(board: Board) -> Iterable[str]:
    yield from board[Areas].hazardous
    yield from (place for _, place in board[Benchmarks].reached if place)
    yield from (crew.place for crew in board[Crews].named.values() if crew.place)


def _floors(board: Board) -> list[str]:
    top = board[Building].top_floor or FLOORS_BEFORE_SIZE_UP
    if top <= MOST_FLOORS_DRAWN:
        return [f"floor {number}" for number in range(1, top + 1)]
    fires = [number for number in map(floor_number, burning(board)) if number]
    near = {number + step for number in fires for step in (-1, 0, 1)}
    return [f"floor {number}" for number in {1, *near} if 1 <= number <= top]


def height(place: str) -> tuple[float, ...]:
    """Sorts the building from the roof down, and then whatever else is in the hazard zone."""
    floor = floor_number(place)
    levels = {"hot zone": -3, "warm zone": -2, "roof": -1, "attic": 0, "basement": 2}
    return (levels.get(place, 3), 0) if floor is None else (1, -floor)


def hazard_places(board: Board) -> list[str]:
    """Anyone inside is drawn here, whatever their place is called. "" stands for no place given."""
    building = board[Building]
    if has_building(board):
        attic = ["attic"] if building.top_floor <= MOST_FLOORS_DRAWN else []
        drawn = ["roof", *attic, *_floors(board), *(["basement"] if building.basement != "none" else [])]
    else:
        drawn = list(ZONES)
    drawn += [place for place in _named_places(board) if in_hazard_zone(board, place)]
    return list(dict.fromkeys([*drawn, *(crew.place or "" for crew in board[Crews].inside)]))


def outside_places(board: Board) -> list[str]:
    usual = [f"side {side}" for side in SIDES] if has_building(board) else ["cold zone"]
    crews, units = board[Crews], board[Units].named
    worked = (crew.place for name, crew in crews.named.items() if _post(board, units[name], crew) is None)
    named = [
        place for place in (*board[Areas].hazardous, *worked) if place and not in_hazard_zone(board, place)
    ]
    return list(dict.fromkeys([*usual, *named]))


def _post(board: Board, unit: Unit, crew: Crew) -> str | None:
    """The slot of a crew that is not simply at its place outside."""
    situation = board[Situation]
    if crew.inside:
        return f"inside-{key(crew.place or '')}"
    if unit.gone or crew.attached_to:
        return "gone"
    if unit.status != "on_scene":
        return STATUS_SLOTS.get(unit.status, "gone")
    if unit.name == situation.commander and (situation.strategic or not (crew.task or crew.place)):
        return "command-post"
    if crew.task in STANDBY_TASKS:
        return "standby"
    if crew.place and not in_hazard_zone(board, crew.place):
        return None
    return "assigned" if (crew.task or crew.place) and not came_out(crew) else "unassigned"


def came_out(crew: Crew) -> bool:
    """Whether it has come out and been given nothing since."""
    return bool(crew.out_since and not crew.inside and (crew.assigned_at or crew.out_since) <= crew.out_since)


def slot_of(board: Board, unit: Unit, crew: Crew) -> str:
    return _post(board, unit, crew) or f"outside-{key(crew.place or '')}"
