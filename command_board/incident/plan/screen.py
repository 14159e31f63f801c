"""The plan's fragments. Each mark is its own fragment, so drawing one pushes only that mark."""

from collections.abc import Iterator

from accountability.crews.places import is_interior, place_label
from command_board.incident.building.levels import entrance_level
from command_board.incident.plan.sketch import ground, levels_marked, searches, shapes
from command_board.incident.plan.state import LONGEST_NAME, MOST_MARKS, MOST_POINTS, Plan
from command_board.incident.plan.symbols import SYMBOLS
from command_board.incident.scene.layout import has_building, hazard_places, height
from fireground.board import Board, derived
from fireground.screen import BOARD, Fragment

_TOOLS = Fragment("plan-tools", "plan-tools", "plan/tools.html", {"symbols": SYMBOLS})


@derived
def layers(board: Board) -> list[str]:
    """The plan's levels from the lowest up: the building's own, and any with a mark or a MAYDAY."""
    built = [place for place in hazard_places(board) if is_interior(place) or place == "roof"]
    return sorted({*built, *levels_marked(board), entrance_level(board)}, key=height, reverse=True)


@BOARD.part
def plan_ground(board: Board) -> Iterator[Fragment]:
    context = {
        "ground": ground(board),
        "turns": board[Plan].turns or 0,
        "limits": {"marks": MOST_MARKS, "points": MOST_POINTS, "name": LONGEST_NAME},
    }
    yield Fragment("plan-ground", "plan-sheet", "plan/ground.html", context, (-1,))
    yield _TOOLS


@BOARD.part
def plan_layers(board: Board) -> Iterator[Fragment]:
    context = {
        "layers": [(level, place_label(level, board.profile)) for level in layers(board)],
        "entrance": entrance_level(board),
        "has_building": has_building(board),
    }
    yield Fragment("plan-layers", "plan-layers", "plan/layers.html", context)


@BOARD.part
def plan_marks(board: Board) -> Iterator[Fragment]:
    for shape in shapes(board):
        yield Fragment(f"mark-{shape.key}", "plan-sheet", "plan/mark.html", {"shape": shape}, shape.order)


@BOARD.part
def plan_searches(board: Board) -> Iterator[Fragment]:
    if found := searches(board):
        yield Fragment("plan-searches", "plan-sheet", "plan/searches.html", {"searches": found}, (9,))
        yield Fragment("plan-maydays", "plan-maydays", "plan/maydays.html", {"searches": found})
