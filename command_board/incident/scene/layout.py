"""Where things go: the places that are drawn, and which of them holds each crew."""

from collections.abc import Iterable, Mapping

from accountability.crews.places import SIDES, Areas, depth, floor_number, is_exposure, is_interior, level_of
from accountability.crews.rooms import is_elsewhere, is_room, is_sheltered, is_stair
from accountability.crews.situation import Situation
from accountability.crews.state import STANDBY_TASKS, Crew, Crews
from accountability.relief.rules import BETWEEN_TRIPS
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.levels import level_said, level_within
from command_board.incident.building.rooms_worked import RoomsWorked
from command_board.incident.building.rules import Building
from command_board.incident.command.organization import parts_in_force, staff
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.reports.other_calls import SceneType, scene_type
from command_board.incident.scene.high_rise import STAIRS, floors_in_play, is_tall, sheltered_places
from command_board.incident.victims.rules import Victims
from fireground.board import Board, derived
from fireground.details import call_type
from fireground.screen import key
from resources.units.rules import Unit, Units
from resources.units.statuses import AWAY, ON_THE_WAY, WAITING

FLOORS_BEFORE_SIZE_UP = 2
# The row for stairs whose floor was not given.
BETWEEN_FLOORS = "between floors"
ZONES = ("hot zone", "warm zone")
# What `height` returns for a place that is not a level.
_UNPLACED = (3, 0)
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
    if scene and not scene.hazard_zone:
        return ()
    return scene.places if scene and scene.places else ZONES


def row_of(board: Board, place: str) -> str:
    """The row that a place is drawn in. A wing, a quadrant or a named place is drawn on its floor."""
    return level_of(board[Areas].meant_by(place))


def in_hazard_zone(board: Board, place: str) -> bool:
    by_nature = is_interior(place) or is_exposure(place) or place in ("roof", *ZONES, *_zones(board))
    return board[Areas].hazardous.get(place, by_nature or (is_room(place) and has_building(board)))


def _named_places(board: Board) -> Iterable[str]:
    yield from board[Areas].hazardous
    yield from board[RoomsWorked].places
    yield from (place for _, place in board[Benchmarks].reached if place)
    yield from (crew.place for crew in board[Crews].named.values() if crew.place)
    yield from _marked_places(board)


def _marked_places(board: Board) -> Iterable[str]:
    """The places that have something to show besides crews."""
    yield from board[Areas].names
    yield from (part.place for part in parts_in_force(board).values() if part.place)
    yield from (hazard.place for hazard in board[MarkedHazards].standing() if hazard.place)
    yield from (victim.place for victim in board[Victims].now() if victim.place and victim.in_danger)


def _below_ground(building: Building) -> list[str]:
    deeper = [f"basement {number + 2}" for number in range(building.sub_basements or 0)]
    basement = ["basement"] if building.basement != "none" or deeper else []
    return [*(["terrace level"] if building.terrace else []), *basement, *deeper]


def _floors(board: Board) -> list[str]:
    if is_tall(board):
        return floors_in_play(board)
    return [f"floor {number + 1}" for number in range(board[Building].top_floor or FLOORS_BEFORE_SIZE_UP)]


def _usual_rooms(board: Board) -> Iterable[str]:
    """The rooms that are drawn before anyone is sent there."""
    building = board[Building]
    if building.top_floor == 1:
        wings = filter(None, map(str.strip, (building.wings or "").split(",")))
        return [wing if "wing" in wing.casefold() else f"{wing} wing" for wing in wings]
    return STAIRS if is_tall(board) else ()


def _not_yet_among(board: Board, places: Iterable[str], drawn: list[str]) -> list[str]:
    return [place for place in places if not any(board[Areas].same(place, each) for each in drawn)]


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
    """The places drawn in the hazard zone, including any with a crew inside. "" means no place given."""
    building = board[Building]
    if has_building(board):
        attic = [] if is_tall(board) else ["attic"]
        drawn = ["roof", *attic, *_floors(board), *_below_ground(building)]
    else:
        drawn = list(_zones(board))
    named = dict.fromkeys(row_of(board, place) for place in dict.fromkeys(_named_places(board)))
    drawn += [place for place in named if in_hazard_zone(board, place)]
    drawn += [level_of(crew.place) for crew in board[Crews].inside]
    if has_building(board):
        drawn += _not_yet_among(board, _usual_rooms(board), drawn)
        drawn += [level for place in drawn if (level := level_said(board, place))]
    return list(dict.fromkeys(drawn))


@derived
def outside_places(board: Board) -> list[str]:
    around = (scene_type(board) or SceneType()).outside
    usual = [f"side {side}" for side in SIDES] if has_building(board) else around
    crews, units = board[Crews], board[Units].named
    worked = (crew.place for name, crew in crews.named.items() if _post(board, units[name], crew) is None)
    marked = (row_of(board, place) for place in _marked_places(board))
    named = filter(None, dict.fromkeys((*board[Areas].hazardous, *worked, *marked)))
    drawn = [*usual, *(place for place in named if not in_hazard_zone(board, place))]
    drawn += _not_yet_among(board, sheltered_places(board), [*drawn, *hazard_places(board)])
    return list(dict.fromkeys(drawn))


@derived
def storeys(board: Board) -> Mapping[str, str]:
    """For each room, stair or lobby whose floor is known, the row that it is drawn in."""
    if not has_building(board):
        return {}
    levels, found = hazard_places(board), {}
    for place in levels:
        level = level_within(board, place) if height(place) == _UNPLACED else None
        if level in levels:
            found[place] = level
        elif is_stair(place) and not is_elsewhere(place):
            found[place] = BETWEEN_FLOORS
    for place in filter(is_sheltered, outside_places(board)):
        if (level := level_said(board, place)) in levels:
            found[place] = level
    return found


def position(board: Board, place: str) -> tuple[float, ...]:
    """Like `height`, for this building. A room on an unknown floor sorts between floor 1 and the basement."""
    row = storeys(board).get(place, place)
    if row == BETWEEN_FLOORS:
        return (1, -(board[Building].entrance_floor or 1) - 0.5, 1)
    if height(row) == _UNPLACED and has_building(board) and not is_elsewhere(place):
        return (1, 0, 1)
    return (*height(row), int(row != place))


@derived
def from_the_roof_down(board: Board) -> list[str]:
    return sorted(hazard_places(board), key=lambda place: position(board, place))


def _post(board: Board, unit: Unit, crew: Crew) -> str | None:
    """The slot for a crew's tile, or None if the crew is simply at its place outside."""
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
    if crew.task in BETWEEN_TRIPS:
        return crew.task.replace("_", "-")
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
    """Whether the crew has come out and has had no assignment since."""
    return bool(crew.out_since and not crew.inside and (crew.assigned_at or crew.out_since) <= crew.out_since)


def slot_of(board: Board, unit: Unit, crew: Crew) -> str:
    return _post(board, unit, crew) or f"outside-{key(crew.place or '')}"
