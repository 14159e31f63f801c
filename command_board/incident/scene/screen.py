"""The hazard zone drawn as the building, and the places around it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from accountability.crews.places import (
    Areas,
    floor_number,
    is_exposure,
    level_and_part,
    level_of,
    place_label,
)
from accountability.crews.state import Crews
from command_board.incident.benchmarks.rules import BenchmarkNames, Benchmarks
from command_board.incident.building.rules import OCCUPANTS, Building, kind_of_building, what_shows
from command_board.incident.command.organization import parts_in_force
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.reports.other_calls import scene_type
from command_board.incident.reports.rules import ReportFormats, Reports
from command_board.incident.scene.layout import (
    MOST_FLOORS_DRAWN,
    has_building,
    hazard_places,
    height,
    in_hazard_zone,
    outside_places,
    row_of,
    slot_of,
)
from command_board.incident.tactics.fire_conditions import burning
from command_board.incident.victims.rules import Victims
from fireground.board import Board
from fireground.screen import BOARD, PLACE_NOTES, TILE_NOTES, Fragment, key
from fireground.words import counted, phrase, sentence
from resources.units.rules import Units


def _warnings(board: Board) -> Mapping[str, list[str]]:
    """For each place, the hazards marked there and the victims who are still there."""
    warnings = defaultdict(list)
    for victim in board[Victims].now():
        if victim.place and victim.in_danger:
            warnings[row_of(board, victim.place)].append(f"{counted(victim.count, 'victim')} {victim.state}")
    for hazard in board[MarkedHazards].standing():
        if hazard.place:
            warnings[row_of(board, hazard.place)].append(sentence(hazard.what))
    return warnings


def _floors_left_out_above(board: Board, place: str, levels: list[str]) -> bool:
    floor = floor_number(place)
    return floor is not None and floor < board[Building].top_floor and f"floor {floor + 1}" not in levels


@BOARD.part
def scene(board: Board) -> Iterator[Fragment]:
    notes, warnings = PLACE_NOTES.on(board), _warnings(board)
    fires = {level_of(place) for place in burning(board)}

    def drawn(place: str, tiles: str) -> dict[str, object]:
        return {
            "place": place,
            "label": place_label(place, board.profile) or "Place not given",
            "name": board[Areas].names.get(place),
            "tiles": f"{tiles}-{key(place)}",
            "notes": notes.get(place),
            "warnings": warnings.get(place),
            "fire": place in fires,
            "exposure": is_exposure(place),
        }

    levels = hazard_places(board)
    exposures = sorted(filter(is_exposure, levels))
    for index, place in enumerate(levels):
        level = drawn(place, "inside") | {"below_a_gap": _floors_left_out_above(board, place, levels)}
        # Other places keep the order in which they were named.
        order, turn = height(place), exposures.index(place) if place in exposures else index
        yield Fragment(
            f"level-{key(place)}", "hazard-zone", "scene/level.html", level, (*order, turn * (order[0] >= 3))
        )
    for index, place in enumerate(outside_places(board)):
        yield Fragment(f"area-{key(place)}", "outside", "scene/area.html", drawn(place, "outside"), (index,))


@BOARD.part
def floors_to_add(board: Board) -> Iterator[Fragment]:
    """Every floor of a tall building, drawn or not, so that no button moves when one is added."""
    if (top := board[Building].top_floor) > MOST_FLOORS_DRAWN:
        yield Fragment("floors", "floors", "scene/floors.html", {"floors": range(1, top + 1)})


@BOARD.part
def building_heading(board: Board) -> Iterator[Fragment]:
    building, scene = board[Building], scene_type(board)
    form = scene.size_up if scene and scene.size_up in board.profile[ReportFormats].formats else None
    report = board[Reports].latest.get(form or "")
    seen = phrase(kind_of_building(building, board.profile), what_shows(building), between=" · ")
    heading = {
        "seen": sentence(seen),
        "report": report and report.text,
        "sized_up": bool(building.sized_up_at or report),
        "size_up_sheet": f"report-{form}" if form else "size-up",
        "has_building": has_building(board),
        "walked_at": building.walks[-1].at if building.walks else None,
        "put_off": building.walk_put_off,
        "occupants": building.occupants and sentence(OCCUPANTS[building.occupants]),
        "occupants_safe": building.occupants == "accounted",
    }
    yield Fragment("building", "building", "scene/building.html", heading)


@PLACE_NOTES.add
def basement_from_the_360(board: Board) -> Iterator[tuple[str, str]]:
    building = board[Building]
    if building.basement != "fire":
        yield "basement", {"clear": "Clear", "smoke": "Smoke"}.get(building.basement or "", "Not checked")
    if building.basement_entrance:
        yield "basement", "Outside door"


@PLACE_NOTES.add
def unusual_levels(board: Board) -> Iterator[tuple[str, str]]:
    building = board[Building]
    if building.half_story and building.stories:
        yield f"floor {building.top_floor}", "Half story"
    if (building.entrance_floor or 1) > 1:
        yield f"floor {building.entrance_floor}", "Entrance"


@PLACE_NOTES.add
def where_on_the_level_the_fire_is(board: Board) -> Iterator[tuple[str, str]]:
    parts = map(level_and_part, burning(board))
    return ((level, part.title()) for level, part in parts if part)


@PLACE_NOTES.add
def supervisors(board: Board) -> Iterator[tuple[str, str]]:
    for part in parts_in_force(board).values():
        if part.place and part.supervisor:
            yield row_of(board, part.place), f"{part.supervisor} leads"


@PLACE_NOTES.add
def assigned_and_not_in_yet(board: Board) -> Iterator[tuple[str, str]]:
    """Their tiles are in the left column, and the place would look as if nobody had been sent."""
    sent = defaultdict(list)
    for name, crew in board[Crews].named.items():
        waits = crew.place and not crew.inside and in_hazard_zone(board, crew.place)
        if waits and slot_of(board, board[Units].named[name], crew) == "assigned":
            sent[row_of(board, crew.place or "")].append(name)
    return ((place, f"{', '.join(units)} assigned") for place, units in sent.items())


@PLACE_NOTES.add
def latest_benchmark(board: Board) -> Iterator[tuple[str, str]]:
    latest = {place: name for name, place in board[Benchmarks].reached if place and name != "fire_located"}
    for place, name in latest.items():
        # One quadrant searched is not the floor searched, so the part is said.
        level, part = level_and_part(place)
        yield level, phrase(part.title(), board.profile[BenchmarkNames].label(name), between=": ")


@TILE_NOTES.add
def wing_or_quadrant(board: Board) -> Iterator[tuple[str, str]]:
    for crew in board[Crews].inside:
        if part := level_and_part(crew.place or "")[1]:
            yield crew.unit, part.title().replace("Quadrant", "Quad")
