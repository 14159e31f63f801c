"""The hazard zone drawn as the building, and the places around it."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta

from accountability.crews.places import (
    floor_number,
    is_exposure,
    level_and_part,
)
from accountability.crews.rooms import is_room, is_sheltered
from accountability.crews.state import Crews
from command_board.incident.benchmarks.rules import SEARCHES, BenchmarkNames, Benchmarks
from command_board.incident.building.orientation import wind_onto
from command_board.incident.building.rules import OCCUPANTS, Building, kind_of_building, what_shows
from command_board.incident.building.wind import Wind, wind_in_words
from command_board.incident.command.offensive_time import OffensiveTime
from command_board.incident.command.organization import divisions
from command_board.incident.divisions.screen import summary
from command_board.incident.reports.other_calls import scene_type
from command_board.incident.reports.rules import ReportFormats, Reports
from command_board.incident.scene.high_rise import MOST_FLOORS_DRAWN
from command_board.incident.scene.labels import division_at, labels
from command_board.incident.scene.layout import (
    BETWEEN_FLOORS,
    has_building,
    hazard_places,
    height,
    in_hazard_zone,
    outside_places,
    position,
    row_of,
    slot_of,
    storeys,
)
from command_board.incident.tactics.fire_conditions import burning
from fireground.board import Board
from fireground.screen import BOARD, PLACE_NOTES, TILE_NOTES, Fragment, key
from fireground.words import phrase, sentence
from resources.units.rules import Units


def _floors_left_out_above(board: Board, place: str, levels: list[str]) -> bool:
    floor = floor_number(place)
    return floor is not None and floor < board[Building].top_floor and f"floor {floor + 1}" not in levels


@BOARD.part
def scene(board: Board) -> Iterator[Fragment]:
    words, levels, row_for = labels(board), hazard_places(board), storeys(board)
    rows = {row: f"storey-{key(row)}" for row in row_for.values()}
    for row, room in {row: room for room, row in row_for.items()}.items():
        gap = row == BETWEEN_FLOORS or _floors_left_out_above(board, row, levels)
        storey = {"slot": rows[row], "place": row, "below_a_gap": gap}
        yield Fragment(rows[row], "hazard-zone", "scene/storey.html", storey, (*position(board, room), 0))
    exposures = sorted(filter(is_exposure, levels))
    for index, place in enumerate(levels):
        row = row_for.get(place, place)
        level = words[place] | {
            "hazard": True,
            "tiles": f"inside-{key(place)}",
            "below_a_gap": row not in rows and _floors_left_out_above(board, place, levels),
        }
        # Rooms keep the order in which they were named.
        order = position(board, place)
        turn = exposures.index(place) if place in exposures else index * (height(place)[0] >= 3)
        slot = rows.get(row, "hazard-zone")
        yield Fragment(f"level-{key(place)}", slot, "scene/level.html", level, (*order, turn))
    for index, place in enumerate(outside_places(board)):
        area = words[place] | {"tiles": f"outside-{key(place)}"}
        slot = rows[row_for[place]] if place in row_for and is_sheltered(place) else "outside"
        yield Fragment(f"area-{key(place)}", slot, "scene/area.html", area, (9, index))


@BOARD.part
def groups(board: Board) -> Iterator[Fragment]:
    """A button for each group, and for each division that is not shown on a place's label."""
    labelled = division_at(board).values()
    for index, (name, division) in enumerate(divisions(board).items()):
        if division not in labelled:
            context = {"division": summary(board, division)}
            yield Fragment(f"group-{key(name)}", "outside", "divisions/button.html", context, (10, index))


@BOARD.part
def floors_to_add(board: Board) -> Iterator[Fragment]:
    """Every floor of a tall building, drawn or not, so that no button moves when one is added."""
    if (top := board[Building].top_floor) > MOST_FLOORS_DRAWN:
        yield Fragment("floors", "floors", "scene/floors.html", {"floors": range(1, top + 1)})


@BOARD.part
def building_heading(board: Board) -> Iterator[Fragment]:
    building, scene = board[Building], scene_type(board)
    form = scene.size_up if scene and scene.size_up in board.profile[ReportFormats].formats else None
    if not (form or hazard_places(board)):
        return
    report = board[Reports].latest.get(form or "")
    seen = phrase(kind_of_building(building, board.profile), what_shows(building), between=" · ")
    offensive = board[OffensiveTime]
    heading = {
        "seen": sentence(seen),
        "report": report and report.text,
        "sized_up": bool(building.sized_up_at or report),
        "size_up_sheet": f"report-{form}" if form else "size-up",
        "has_building": has_building(board),
        "no_hazard_zone": not hazard_places(board),
        "walked_at": building.walks[-1].at if building.walks else None,
        "put_off": building.walk_put_off,
        "occupants": building.occupants and sentence(OCCUPANTS[building.occupants]),
        "occupants_safe": building.occupants == "accounted",
        "lightweight": building.lightweight,
        "wind": wind_in_words(board[Wind]),
        "wind_onto": wind_onto(board),
        "offensive_from": offensive.counted_from,
        "offensive_minutes": offensive.earlier // timedelta(minutes=1),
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
    """Names the supervisor of a division that covers only part of a floor, or shares it."""
    labelled = division_at(board).values()
    for division in divisions(board).values():
        if division.place and division.supervisor and division not in labelled:
            yield row_of(board, division.place), f"{division.supervisor} leads {division.name}"


@PLACE_NOTES.add
def rooms_with_no_floor(board: Board) -> Iterator[tuple[str, str]]:
    for place in hazard_places(board) if has_building(board) else ():
        if is_room(place) and place not in storeys(board):
            yield place, "Floor not given"


@PLACE_NOTES.add
def assigned_and_not_in_yet(board: Board) -> Iterator[tuple[str, str]]:
    """Lists the crews assigned to a place but not in yet, whose tiles are still in the left column."""
    sent = defaultdict(list)
    for name, crew in board[Crews].named.items():
        waits = crew.place and not crew.inside and in_hazard_zone(board, crew.place)
        if waits and slot_of(board, board[Units].named[name], crew) == "assigned":
            sent[row_of(board, crew.place or "")].append(name)
    return ((place, f"{', '.join(units)} assigned") for place, units in sent.items())


@PLACE_NOTES.add
def latest_benchmark(board: Board) -> Iterator[tuple[str, str]]:
    # Leave out the search of a whole place, which the label already shows.
    latest = {
        place: name
        for name, place in board[Benchmarks].reached
        if place and name != "fire_located" and (name not in SEARCHES or level_and_part(place)[1])
    }
    for place, name in latest.items():
        # Name the part, so that one quadrant searched does not read as the whole floor searched.
        level, part = level_and_part(place)
        yield level, phrase(part.title(), board.profile[BenchmarkNames].label(name), between=": ")


@TILE_NOTES.add
def wing_or_quadrant(board: Board) -> Iterator[tuple[str, str]]:
    for crew in board[Crews].inside:
        if part := level_and_part(crew.place or "")[1]:
            yield crew.unit, part.title().replace("Quadrant", "Quad")
