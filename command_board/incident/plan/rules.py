"""Folds the plan's entries, and keeps its areas in step with the board's places."""

from dataclasses import dataclass, replace
from typing import get_args

from accountability.crews.places import Areas, canonical_place, is_exposure, is_interior
from accountability.crews.state import Crews
from command_board.incident.building.levels import RoomLevels
from command_board.incident.building.orientation import Orientation, OrientationGiven
from command_board.incident.building.wind import Direction
from command_board.incident.plan.entries import (
    AreaDrawn,
    MarkDrawn,
    MarkLabelled,
    MarkMoved,
    MarkRemoved,
    OutlineGiven,
    PlanTurned,
)
from command_board.incident.plan.frame import frame_of
from command_board.incident.plan.state import MOST_MARKS, Mark, Plan
from command_board.incident.plan.stored import PlanStarted
from command_board.incident.plan.symbols import AREA
from command_board.incident.scene.layout import in_hazard_zone
from fireground.board import Board
from fireground.entry import Entry
from fireground.subject import Subject

subject = Subject()

_COMPASS: tuple[Direction, ...] = get_args(Direction)


@dataclass(frozen=True)
class _PlacesAdded:
    """The places that the board has only because the plan drew them."""

    places: frozenset[str] = frozenset()


def bearing(direction: Direction) -> int:
    return 45 * _COMPASS.index(direction)


def north_of(board: Board) -> float | None:
    """North, in degrees clockwise from the top of the canvas, if a footprint or a report gives it."""
    plan, faces = board[Plan], board[Orientation].alpha_faces
    if plan.corners:
        return frame_of(plan.corners, plan.turns).north
    return None if faces is None else (180 - bearing(faces)) % 360


def _face(board: Board, degrees: float) -> Board:
    return board.write(Orientation(_COMPASS[round(degrees / 45) % len(_COMPASS)]))


def _turn(board: Board, turns: int) -> Board:
    plan, faces = board[Plan], board[Orientation].alpha_faces
    board = board.write(replace(plan, turns=turns))
    if (north := frame_of(plan.corners, turns).north) is not None:
        return _face(board, 180 - north)
    return _face(board, bearing(faces) - 90 * (turns - (plan.turns or 0))) if faces else board


@subject.on(PlanTurned)
def _turn_alpha(board: Board, entry: PlanTurned) -> Board:
    return _turn(board, entry.turns)


@subject.on(OrientationGiven)
def _turn_to_the_front(board: Board, _entry: Entry) -> Board:
    """Turns a footprint so that side Alpha is the wall that faces the reported direction."""
    plan, faces = board[Plan], board[Orientation].alpha_faces
    north = frame_of(plan.corners, 0).north
    if faces is None or north is None:
        return board
    return board.write(replace(plan, turns=round((180 - bearing(faces) - north) / 90) % 4))


@subject.on(OutlineGiven)
def _outline(board: Board, entry: OutlineGiven) -> Board:
    return _turn_to_the_front(board.write(replace(board[Plan], corners=entry.corners)), entry)


def _put(board: Board, key: str, mark: Mark) -> Board:
    plan = board[Plan]
    return board.write(replace(plan, marks={**plan.marks, key: mark}))


def _add(board: Board, key: str, mark: Mark) -> Board:
    marks = board[Plan].marks
    if key in marks or len(marks) >= MOST_MARKS:
        return board
    if mark.place is None:
        return _put(board, key, mark)
    areas = board[Areas]
    known = (*areas.hazardous, *(crew.place for crew in board[Crews].inside if crew.place))
    place = next((each for each in known if areas.same(each, mark.place)), areas.meant_by(mark.place))
    return _add_place(_put(board, key, replace(mark, place=place)), place, mark)


def _is_standard(place: str) -> bool:
    return is_interior(place) or is_exposure(place) or place == "roof" or place.startswith("side ")


def _add_place(board: Board, place: str, area: Mark) -> Board:
    """Adds a drawn area to the board's places.

    A drawing never takes a place out of the hazard zone, or changes one that Command added.
    """
    if _is_standard(place):
        return board
    areas = board[Areas]
    if area.level and area.hazard_zone:
        board = board.write(RoomLevels({place: area.level, **board[RoomLevels].of}))
    if place in areas.hazardous:
        return board
    occupied = any(crew.place == place for crew in board[Crews].inside)
    hazardous = area.hazard_zone or occupied or in_hazard_zone(board, place)
    board = board.write(_PlacesAdded(board[_PlacesAdded].places | {place}))
    return board.write(replace(areas, hazardous={**areas.hazardous, place: hazardous}))


@subject.on(AreaDrawn)
def _draw_area(board: Board, entry: AreaDrawn) -> Board:
    area = Mark(AREA, entry.points, entry.level, place=entry.place, hazard_zone=entry.hazard_zone)
    return _add(board, entry.mark, area)


@subject.on(MarkDrawn)
def _draw_mark(board: Board, entry: MarkDrawn) -> Board:
    return _add(board, entry.mark, Mark(entry.symbol, entry.points, entry.level, entry.label))


@subject.guard(AreaDrawn)
@subject.guard(MarkDrawn)
def _guard_the_limit(board: Board, entry: AreaDrawn | MarkDrawn) -> list[str]:
    """Refuses a mark over the limit. `_add` checks too, for a mark that arrives late or is restored."""
    marks = board[Plan].marks
    full = entry.mark not in marks and len(marks) >= MOST_MARKS
    return [f"A plan holds at most {MOST_MARKS} marks. Remove one first."] if full else []


@subject.on(MarkMoved)
def _move(board: Board, entry: MarkMoved) -> Board:
    mark = board[Plan].marks.get(entry.mark)
    return _put(board, entry.mark, replace(mark, points=entry.points)) if mark else board


def _names_another_place(board: Board, entry: MarkLabelled) -> bool:
    """Whether the new name is another place's, which would show that place's crews in this area."""
    mark, areas = board[Plan].marks.get(entry.mark), board[Areas]
    if not (mark and mark.place and entry.label):
        return False
    others = (place for place in (*areas.hazardous, *areas.names) if place != mark.place)
    standard = _is_standard(canonical_place(entry.label, board.profile))
    return standard or any(areas.same(place, entry.label) for place in others)


@subject.guard(MarkLabelled)
def _guard_the_name(board: Board, entry: MarkLabelled) -> list[str]:
    taken = _names_another_place(board, entry)
    return [f"{entry.label} is already the name of another place."] if taken else []


@subject.on(MarkLabelled)
def _label(board: Board, entry: MarkLabelled) -> Board:
    mark, areas = board[Plan].marks.get(entry.mark), board[Areas]
    if mark is None or _names_another_place(board, entry):
        return board
    if mark.place:
        names = {place: name for place, name in {**areas.names, mark.place: entry.label}.items() if name}
        board = board.write(replace(areas, names=names))
    return _put(board, entry.mark, replace(mark, label=entry.label))


@subject.on(MarkRemoved)
def _remove(board: Board, entry: MarkRemoved) -> Board:
    plan = board[Plan]
    if entry.mark not in plan.marks:
        return board
    place = plan.marks[entry.mark].place
    board = board.write(replace(plan, marks={k: mark for k, mark in plan.marks.items() if k != entry.mark}))
    return _drop_place(board, place) if place in board[_PlacesAdded].places else board


def _drop_place(board: Board, place: str) -> Board:
    """Removes a deleted area's place, unless a crew is there, was sent there or was last known there."""
    areas, crews = board[Areas], board[Crews].named.values()
    in_use = (
        *(area.place for area in board[Plan].areas),
        *(each for crew in crews for each in (crew.place, crew.last_inside, crew.lacks_at, crew.sent_to)),
    )
    if any(areas.same(place, each) for each in in_use):
        return board
    hazardous = {each: inside for each, inside in areas.hazardous.items() if each != place}
    names = {each: name for each, name in areas.names.items() if each != place}
    levels = {each: level for each, level in board[RoomLevels].of.items() if each != place}
    board = board.write(_PlacesAdded(board[_PlacesAdded].places - {place})).write(RoomLevels(levels))
    return board.write(replace(areas, hazardous=hazardous, names=names))


@subject.on(PlanStarted)
def start_from(board: Board, entry: PlanStarted) -> Board:
    stored = entry.read()
    if stored.corners:
        board = board.write(replace(board[Plan], corners=stored.corners))
    # If Command has said which side is Alpha, keep that, because crews have been given orders by it.
    if board[Orientation].alpha_faces and stored.corners:
        board = _turn_to_the_front(board, entry)
    elif stored.turns is not None and board[Plan].turns is None:
        board = _turn(board, stored.turns) if stored.corners else _as_drawn(board, stored.turns)
    for key, mark in stored.marks.items():
        board = _add(board, key, mark)
    return board


def _as_drawn(board: Board, turns: int) -> Board:
    return board.write(replace(board[Plan], turns=turns))
