"""The hazard zone drawn as the building, and the places around it."""

from collections.abc import Iterator

from accountability.rules.places import place_label
from command_board.rules.benchmarks import BenchmarkNames, Benchmarks
from command_board.rules.building import OCCUPANTS, Building, kind_of_building
from command_board.rules.fire_conditions import burning
from command_board.screen.layout import has_building, hazard_places, height, outside_places
from fireground.board import Board
from fireground.screen import BOARD, PLACE_NOTES, Fragment, key
from fireground.words import phrase, sentence


@BOARD.part
def scene(board: Board) -> Iterator[Fragment]:
    notes, fires = PLACE_NOTES.on(board), burning(board)
    for index, place in enumerate(hazard_places(board)):
        level = {
            "place": place,
            "label": place_label(place) or "Place not given",
            "tiles": f"inside-{key(place)}",
            "notes": notes.get(place),
            "fire": place in fires,
        }
        order = height(place)
        yield Fragment(
            f"level-{key(place)}", "hazard-zone", "board/level.html", level, (*order, index * (order[0] == 3))
        )
    for index, place in enumerate(outside_places(board)):
        area = {
            "place": place,
            "label": place_label(place),
            "tiles": f"outside-{key(place)}",
            "notes": notes.get(place),
        }
        yield Fragment(f"area-{key(place)}", "outside", "board/area.html", area, (index,))


@BOARD.part
def building_heading(board: Board) -> Iterator[Fragment]:
    building = board[Building]
    seen = phrase(
        kind_of_building(building, board.profile),
        building.conditions and f"{building.conditions} showing",
        between=" · ",
    )
    heading = {
        "seen": sentence(seen),
        "sized_up": building.sized_up_at is not None,
        "has_building": has_building(board),
        "walked_at": building.walked_at,
        "occupants": building.occupants and sentence(OCCUPANTS[building.occupants]),
        "occupants_safe": building.occupants == "accounted",
    }
    yield Fragment("building", "building", "board/building.html", heading)


@PLACE_NOTES.add
def basement_from_the_360(board: Board) -> Iterator[tuple[str, str]]:
    building = board[Building]
    if building.basement != "fire":
        yield "basement", {"clear": "Clear", "smoke": "Smoke"}.get(building.basement or "", "Not checked")
    if building.basement_entrance:
        yield "basement", "Outside door"


@PLACE_NOTES.add
def latest_benchmark(board: Board) -> Iterator[tuple[str, str]]:
    latest = {place: name for name, place in board[Benchmarks].reached if place and name != "fire_located"}
    return ((place, board.profile[BenchmarkNames].label(name)) for place, name in latest.items())
