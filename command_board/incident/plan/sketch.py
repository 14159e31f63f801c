"""The plan as shapes on its canvas, for the screen and for paper."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from accountability.crews.places import SIDES, Areas, level_of, place_label
from accountability.crews.state import Crews
from accountability.states.mayday import Maydays
from command_board.incident.building.levels import entrance_level, level_within
from command_board.incident.building.wind import Wind, wind_in_words
from command_board.incident.plan.frame import Box, Frame, frame_of
from command_board.incident.plan.rules import bearing, north_of
from command_board.incident.plan.state import Plan, Point
from command_board.incident.plan.symbols import SYMBOLS, Symbol
from command_board.incident.scene.layout import in_hazard_zone
from command_board.incident.tactics.fire_conditions import burning
from fireground.board import Board, derived, derived_all
from fireground.words import phrase

_SIDE_GAP = 70
_SMALLEST_BOX = 30


class Shape(NamedTuple):
    key: str
    symbol: str
    points: Sequence[Point]
    level: str | None
    # The shape's label on the plan, if any.
    words: str
    place: str | None = None
    hazard: bool = False
    on_fire: bool = False

    @property
    def look(self) -> Symbol:
        return SYMBOLS[self.symbol]

    @property
    def box(self) -> Box:
        x, y, width, height = Box.around(self.points)
        return Box(x, y, max(width, _SMALLEST_BOX), max(height, _SMALLEST_BOX))

    @property
    def order(self) -> tuple[int, int]:
        """The stacking order, from the bottom: large areas, small ones, zones, lines and symbols."""
        if self.place:
            return 0, -self.box.width * self.box.height
        return ("box", "line", "spot").index(self.look.form) + 1, 0


class Side(NamedTuple):
    place: str
    words: str
    # The middle of its wall, and where its name is written.
    wall: Point
    at: Point


class Ground(NamedTuple):
    """What every layer shows."""

    frame: Frame
    sides: Sequence[Side]
    # Degrees clockwise from the top of the canvas, to north and to where the wind is blowing.
    north: int | None
    downwind: int | None
    wind: str
    size: str


class Search(NamedTuple):
    """Where a member with a MAYDAY was last known, and how their crew went in."""

    who: str
    words: str
    level: str | None
    # None if the place is not on the plan.
    box: Box | None
    way_in: Sequence[Point]


@derived
def ground(board: Board) -> Ground:
    plan, wind, north = board[Plan], board[Wind], north_of(board)
    frame = frame_of(plan.corners, plan.turns)
    (left, top, width, height), (x, y) = frame.building, frame.building.centre
    walls = ((x, top + height), (left, y), (x, top), (left + width, y))
    outward = ((0, 1), (-1, 0), (0, -1), (1, 0))
    sides = [
        Side(
            f"side {side}",
            place_label(f"side {side}", board.profile).removeprefix("Side "),
            wall,
            (wall[0] + dx * (_SIDE_GAP + 15), wall[1] + dy * _SIDE_GAP),
        )
        for side, wall, (dx, dy) in zip(SIDES, walls, outward, strict=True)
    ]
    downwind = None
    if north is not None and wind.direction and wind.mph != 0:
        downwind = round(north + bearing(wind.direction) + 180) % 360
    size = "{} by {} ft".format(*frame.feet) if frame.feet else "Not to scale"
    return Ground(frame, sides, None if north is None else round(north), downwind, wind_in_words(wind), size)


@derived_all
def shapes(board: Board) -> Iterator[Shape]:
    plan = board[Plan]
    frame = frame_of(plan.corners, plan.turns)
    for key, mark in plan.marks.items():
        shape = Shape(key, mark.symbol, frame.place(mark.points), mark.level, mark.label or "")
        yield _as_area(board, shape, mark.place) if mark.place else shape


def _as_area(board: Board, shape: Shape, place: str) -> Shape:
    areas = board[Areas]
    return shape._replace(
        place=place,
        words=areas.names.get(place) or place_label(place, board.profile),
        hazard=in_hazard_zone(board, place),
        on_fire=any(areas.same(place, each) for each in burning(board)),
    )


def _says(text: str, name: str) -> bool:
    return bool(name and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text, re.IGNORECASE))


def area_named(board: Board, said: str) -> Shape | None:
    """The area that words such as "main showroom, rear" refer to. None if they could mean two."""
    areas = [shape for shape in shapes(board) if shape.place]
    if exact := next((area for area in areas if board[Areas].same(area.place, said)), None):
        return exact
    level = level_within(board, said)
    named = [
        area
        for area in areas
        if (_says(said, area.words) or _says(said, area.place or "")) and level in (None, area.level)
    ]
    fullest = [one for one in named if all(_says(one.words, other.words) for other in named)]
    return fullest[0] if fullest else None


def _door(board: Board, via: str, level: str | None) -> Sequence[Point]:
    """The point where a crew went in: the mark, area or side that `via` names.

    For a side, it is the door if that side has exactly one, or else the middle of the wall.
    """
    sides = ground(board).sides
    spots = [shape for shape in shapes(board) if shape.look.form == "spot"]
    if named := next((shape for shape in spots if board[Areas].same(shape.words, via)), None):
        return named.points[:1]
    if area := area_named(board, via):
        return [area.box.centre]
    side = next((side for side in sides if _says(via, side.place) or _says(via, side.words)), None)
    if side is None:
        return []
    doors = [
        shape.points[0]
        for shape in spots
        if shape.symbol == "door"
        and shape.level in (None, level, entrance_level(board))
        and _nearest_side(sides, shape.points[0]) == side
    ]
    return doors if len(doors) == 1 else [side.wall]


def _nearest_side(sides: Sequence[Side], point: Point) -> Side:
    def gap(index: int) -> float:
        across = 1 - index % 2
        return abs(point[across] - sides[index].wall[across])

    return sides[min(range(len(sides)), key=gap)]


@derived_all
def searches(board: Board) -> Iterator[Search]:
    for mayday in board[Maydays].open:
        for number, member in mayday.members.items():
            if number not in mayday.clears:
                via = board[Crews].of(member.unit).via if member.unit else None
                yield _search(board, phrase("MAYDAY", member.unit), mayday.place_of(member), via)


def _search(board: Board, who: str, place: str | None, via: str | None) -> Search:
    area = area_named(board, place) if place else None
    level = area.level if area else level_within(board, place or "")
    box = area.box if area else ground(board).frame.building if level else None
    door = _door(board, via, level) if via and box else []
    said = area.words if area and board[Areas].same(area.place, place) else place
    words = phrase(
        f"last known: {place_label(said, board.profile)}" if said else "place not known",
        level and level != level_of(place) and place_label(level, board.profile),
        f"in by {place_label(via, board.profile)}" if via else "way in not given",
        between=" · ",
    )
    return Search(who, words, level, box, [*door, box.centre] if door and box else [])


def levels_marked(board: Board) -> set[str]:
    """The levels that have a mark or a MAYDAY."""
    levels = [shape.level for shape in shapes(board)] + [search.level for search in searches(board)]
    return set(filter(None, levels))
