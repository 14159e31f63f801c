"""Where things go: the places that are drawn, and which of them holds each crew."""

from collections.abc import Iterable

from accountability.crews.places import SIDES, Areas, depth, floor_number, is_exposure, is_interior, level_of
from accountability.crews.situation import Situation
from accountability.crews.state import STANDBY_TASKS, Crew, Crews
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.rules import Building
from command_board.incident.command.organization import parts_in_force, staff
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.reports.other_calls import scene_type
from command_board.incident.tactics.fire_conditions import burning
from command_board.incident.victims.rules import Victims
from fireground.board import Board, derived
from fireground.details import call_type
from fireground.screen import key
from resources.units.rules import Unit, Units
from resources.units.statuses import AWAY, ON_THE_WAY, WAITING

# A taller building shows only the floors in play.
MOST_FLOORS_DRAWN = 5
FLOORS_BEFORE_SIZE_UP = 2
ZONES = ("hot zone", "warm zone")
STATUS_SLOTS = (
    dict.fromkeys(ON_THE_WAY, "responding")
    | dict.fromkeys(WAITING, "staging")
    | dict.fromkeys(AWAY, "away")
    | {"rehab": "rehab"}
)


def has_building(board: Board) -> bool:
    structure_fire = call_type(board).nature == "structure_fire" and scene_type(board) is None
    return structure_fire or bool(board[Building].top_floor)


@derived
def _zones(board: Board) -> tuple[str, ...]:
    scene = scene_type(board)
    return scene.places if scene and scene.places else ZONES


def row_of(board: Board, place: str) -> str:
    """Where a place is drawn: a wing or a quadrant on its floor, and the lobby as the floor so named."""
    return level_of(board[Areas].meant_by(place))


def in_hazard_zone(board: Board, place: str) -> bool:
    by_nature = is_interior(place) or is_exposure(place) or place in ("roof", *ZONES, *_zones(board))
    return board[Areas].hazardous.get(place, by_nature)


def _named_places(board: Board) -> Iterable[str]:
    yield from board[Areas].hazardous
    yield from (place for _, place in board[Benchmarks].reached if place)
    yield from (crew.place for crew in board[Crews].named.values() if crew.place)
    yield from _marked_places(board)


def _marked_places(board: Board) -> Iterable[str]:
    """Those with something to show besides crews."""
    yield from board[Areas].names
    yield from (part.place for part in parts_in_force(board).values() if part.place)
    yield from (hazard.place for hazard in board[MarkedHazards].standing() if hazard.place)
    yield from (victim.place for victim in board[Victims].now() if victim.place and victim.in_danger)


def _below_ground(building: Building) -> list[str]:
    deeper = [f"basement {number + 2}" for number in range(building.sub_basements or 0)]
    basement = ["basement"] if building.basement != "none" or deeper else []
    return [*(["terrace level"] if building.terrace else []), *basement, *deeper]


def _floors(board: Board) -> list[str]:
    top = board[Building].top_floor or FLOORS_BEFORE_SIZE_UP
    if top <= MOST_FLOORS_DRAWN:
        return [f"floor {number}" for number in range(1, top + 1)]
    fires = [number for number in map(floor_number, map(level_of, burning(board))) if number]
    near = {number + step for number in fires for step in (-1, 0, 1)}
    return [
        f"floor {number}"
        for number in sorted({board[Building].entrance_floor or 1, *near})
        if 1 <= number <= top
    ]


def height(place: str) -> tuple[float, ...]:
    """Sorts the building from the roof down, and then whatever else is in the hazard zone."""
    floor = floor_number(place)
    if floor is not None:
        return (1, -floor)
    if below_ground := depth(place):
        return (2, below_ground)
    levels = {"hot zone": -3, "warm zone": -2, "roof": -1, "attic": 0, "terrace level": 2}
    return (levels.get(place, 4 if is_exposure(place) else 3), 0)


@derived
def hazard_places(board: Board) -> list[str]:
    """Anyone inside is drawn here, whatever their place is called. "" stands for no place given."""
    building = board[Building]
    if has_building(board):
        attic = ["attic"] if building.top_floor <= MOST_FLOORS_DRAWN else []
        drawn = ["roof", *attic, *_floors(board), *_below_ground(building)]
    else:
        drawn = list(_zones(board))
    named = dict.fromkeys(row_of(board, place) for place in dict.fromkeys(_named_places(board)))
    drawn += [place for place in named if in_hazard_zone(board, place)]
    return list(dict.fromkeys([*drawn, *(level_of(crew.place) for crew in board[Crews].inside)]))


@derived
def outside_places(board: Board) -> list[str]:
    usual = [f"side {side}" for side in SIDES] if has_building(board) else ["cold zone"]
    crews, units = board[Crews], board[Units].named
    worked = (crew.place for name, crew in crews.named.items() if _post(board, units[name], crew) is None)
    marked = (row_of(board, place) for place in _marked_places(board))
    named = filter(None, dict.fromkeys((*board[Areas].hazardous, *worked, *marked)))
    return list(dict.fromkeys([*usual, *(place for place in named if not in_hazard_zone(board, place))]))


def _post(board: Board, unit: Unit, crew: Crew) -> str | None:
    """The slot of a crew that is not simply at its place outside."""
    situation = board[Situation]
    if crew.inside:
        return f"inside-{key(level_of(crew.place))}"
    if unit.gone or crew.attached_to:
        return "gone"
    if unit.name == situation.commander and unit.status in (*ON_THE_WAY, *WAITING):
        return "command-post"
    if unit.status != "on_scene":
        return STATUS_SLOTS.get(unit.status, "gone")
    if unit.name == situation.commander and (situation.strategic or not (crew.task or crew.place)):
        return "command-post"
    if crew.task in STANDBY_TASKS:
        return "standby"
    if crew.place and not in_hazard_zone(board, crew.place):
        return None
    return _with_no_place_outside(board, crew)


def _with_no_place_outside(board: Board, crew: Crew) -> str:
    if (crew.task or crew.place or crew.group) and not came_out(crew):
        return "assigned"
    if any(post.unit == crew.unit for post in staff(board).values()):
        return "command-post"
    leads = any(part.supervisor == crew.unit for part in parts_in_force(board).values())
    return "assigned" if leads else "unassigned"


def came_out(crew: Crew) -> bool:
    """Whether it has come out and been given nothing since."""
    return bool(crew.out_since and not crew.inside and (crew.assigned_at or crew.out_since) <= crew.out_since)


def slot_of(board: Board, unit: Unit, crew: Crew) -> str:
    return _post(board, unit, crew) or f"outside-{key(crew.place or '')}"
