"""The journal's facts that the map draws. The tablet adds the department's own map data."""

from collections.abc import Iterator
from typing import Any

from command_board.incident.map.rules import MARKS, MapFigures, MapMark, MapMarks
from command_board.incident.plan.state import Plan
from fireground.board import Board
from fireground.details import Details
from fireground.screen import BOARD, Fragment
from fireground.words import squeezed
from resources.water.fire_flow import FlowFigures
from resources.water.rules import Sources


@BOARD.part
def _facts(board: Board) -> Iterator[Fragment]:
    details, flows = board[Details], board.profile[FlowFigures]
    facts = {
        "address": (details.address or "")[:200],
        "dispatch": details.position,
        "marks": {name: _mark(each, details) for name, each in board[MapMarks].placed.items()},
        "taken": [
            {
                "at": (each.latitude, each.longitude),
                "name": each.location,
                "unit": each.unit,
                "state": each.state,
            }
            for each in board[Sources].hydrants.values()
            if each.latitude is not None and each.longitude is not None
        ],
        "planDrawn": board[Plan].is_drawn,
        "labels": MARKS,
        "radii": board.profile[MapFigures].isolation_feet,
        "classes": (flows.class_aa_gpm, flows.class_a_gpm, flows.class_b_gpm),
    }
    yield Fragment("map-facts", "map-facts", "map/facts.html", {"facts": facts})


def _mark(mark: MapMark, details: Details) -> dict[str, Any]:
    placed_for, now = squeezed(mark.address or ""), squeezed(details.address or "")
    return {
        "at": (mark.latitude, mark.longitude),
        "feet": mark.feet,
        "within": mark.within_feet,
        "readdressed": not now.startswith(placed_for),
    }
