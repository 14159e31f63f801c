"""A tall building is drawn by the floors in play, with its lobby, its stairs and a floor for staging."""

from accountability.crews.places import Areas, floor_number
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.levels import entrance_level, level_said
from command_board.incident.building.rules import Building
from fireground.board import Board, derived
from resources.units.staging_area import Staging

MOST_FLOORS_DRAWN = 5
STAGING_FLOORS_BELOW = 2
# The stairs are named by their use, because the board is not told their letters.
STAIRS = ("attack stair", "evacuation stair")


def is_tall(board: Board) -> bool:
    return board[Building].top_floor > MOST_FLOORS_DRAWN


def _floor_in(board: Board, said: str | None) -> int | None:
    return floor_number(level_said(board, board[Areas].meant_by(said))) if said else None


def showing_floor(board: Board) -> int | None:
    """The floor from which the size-up says that smoke or fire shows."""
    building = board[Building]
    return _floor_in(board, building.showing_from) if building.conditions != "nothing" else None


@derived
def _fire_floors(board: Board) -> set[int]:
    """The floors where fire was found. One stays listed when it is out, so that its row does not vanish."""
    located = (_floor_in(board, place) for place in board[Benchmarks].places("fire_located"))
    return {floor for floor in (*located, showing_floor(board)) if floor}


def _staging_floor(board: Board) -> int | None:
    below = min(_fire_floors(board), default=0) - STAGING_FLOORS_BELOW
    usual = below if below > (board[Building].entrance_floor or 1) else None
    return _floor_in(board, board[Staging].place) or usual


def floors_in_play(board: Board) -> list[str]:
    building = board[Building]
    near = {floor + step for floor in _fire_floors(board) for step in range(-STAGING_FLOORS_BELOW, 2)}
    numbers = {building.entrance_floor or 1, _staging_floor(board) or 0, *near}
    return [f"floor {number}" for number in sorted(numbers) if 1 <= number <= building.top_floor]


def sheltered_places(board: Board) -> list[str]:
    """Places in the building where crews wait in clean air. A crew there is not counted inside."""
    if not is_tall(board):
        return []
    floor, named = _staging_floor(board), board[Areas].meant_by("lobby") == entrance_level(board)
    return [*([f"floor {floor} staging"] if floor else []), *([] if named else ["lobby"])]
