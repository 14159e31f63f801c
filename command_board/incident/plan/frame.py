"""Lays a plan out on its canvas, with the building square to the edges and side Alpha at the bottom."""

from cmath import phase, rect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import degrees, radians
from typing import NamedTuple

from command_board.incident.plan.state import ACROSS, Point, pairs

WIDTH, HEIGHT = 1000, 700
# The building gets at most this much of the canvas. The rest is for apparatus and the collapse zone.
_ROOM = (740, 450)
_CENTRE = (500, 315)
# A very thin building is drawn thicker, so that a finger can still draw in it.
_THINNEST = 120
_EDGE = 12
_RECTANGLE = (0, 0, ACROSS, 0, ACROSS, ACROSS, 0, ACROSS)


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @classmethod
    def around(cls, points: Sequence[Point]) -> "Box":
        xs, ys = [round(x) for x, _ in points], [round(y) for _, y in points]
        return cls(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))

    @property
    def ring(self) -> list[Point]:
        """Its corners, clockwise from the top left and back to it."""
        x, y, width, height = self
        return [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]

    @property
    def centre(self) -> Point:
        return self.x + self.width // 2, self.y + self.height // 2


@dataclass(frozen=True)
class Frame:
    # The transform from the plan's points to the canvas, in the order of SVG's `matrix()`.
    matrix: tuple[float, ...]
    # The outline, as a plan's points.
    walls: tuple[float, ...]
    # Degrees clockwise from the top of the canvas. This and `feet` are known only from a footprint.
    north: float | None = None
    # Along side Alpha, and from front to back.
    feet: tuple[int, int] | None = None

    def place(self, numbers: Sequence[float]) -> list[Point]:
        """Maps the plan's points to the canvas. A point that would fall outside stays at the edge."""
        a, b, c, d, e, f = self.matrix
        return [
            (_within(a * x + c * y + e, WIDTH), _within(b * x + d * y + f, HEIGHT)) for x, y in pairs(numbers)
        ]

    @property
    def outline(self) -> list[Point]:
        return self.place(self.walls)

    @property
    def building(self) -> Box:
        return Box.around(self.outline)


def _within(value: float, most: int) -> int:
    return round(min(max(value, _EDGE), most - _EDGE))


def _matrix(width: float, height: float, turns: int) -> tuple[float, ...]:
    cos, sin = ((1, 0), (0, 1), (-1, 0), (0, -1))[turns]
    a, b, c, d = (each / ACROSS for each in (cos * width, sin * height, -sin * width, cos * height))
    e, f = _CENTRE[0] - (a + c) * ACROSS / 2, _CENTRE[1] - (b + d) * ACROSS / 2
    return tuple(round(each, 4) for each in (a, b, c, d, e, f))


def _skew(corners: Sequence[complex]) -> float:
    """How far most of the walls are from square to the canvas, in degrees.

    Multiplying each wall's angle by four makes all four sides point the same way, so they can be summed.
    """
    walls = (after - corner for corner, after in zip(corners, (*corners[1:], corners[0]), strict=True))
    return round(degrees(phase(sum(rect(abs(wall), 4 * phase(wall)) for wall in walls))) / 4, 3)


@lru_cache(maxsize=32)
def frame_of(footprint: tuple[int, ...], turns: int | None) -> Frame:
    turns = turns or 0
    if not footprint:
        return Frame(_matrix(*_ROOM, turns), _RECTANGLE)
    corners = [complex(east, -north) for east, north in pairs(footprint)]
    skew = _skew(corners)
    squared = [corner * rect(1, radians(-skew)) for corner in corners]
    left, top = min(each.real for each in squared), min(each.imag for each in squared)
    across = max(1, *(each.real - left for each in squared))
    down = max(1, *(each.imag - top for each in squared))
    walls = [((each.real - left) / across, (each.imag - top) / down) for each in squared]
    front, depth = (down, across) if turns % 2 else (across, down)
    scale = min(_ROOM[0] / front, _ROOM[1] / depth)
    return Frame(
        _matrix(max(front * scale, _THINNEST), max(depth * scale, _THINNEST), turns),
        tuple(round(ACROSS * part) for corner in walls for part in corner),
        north=(90 * turns - skew) % 360,
        feet=(round(front), round(depth)),
    )
