"""Distances and outlines on the ground."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

EARTH_FEET = 20_902_260
FEET_IN_A_DEGREE = EARTH_FEET * math.pi / 180

# Corners as [longitude, latitude], which is GeoJSON's order.
Outline = Sequence[Sequence[float]]


class Somewhere(Protocol):
    @property
    def latitude(self) -> float: ...

    @property
    def longitude(self) -> float: ...


class Point(NamedTuple):
    latitude: float
    longitude: float


def feet_between(one: Somewhere, other: Somewhere) -> float:
    """As the crow flies."""
    first, second = math.radians(one.latitude), math.radians(other.latitude)
    across = math.sin(math.radians(other.longitude - one.longitude) / 2)
    chord = math.sin((second - first) / 2) ** 2 + math.cos(first) * math.cos(second) * across**2
    return 2 * EARTH_FEET * math.asin(min(1, math.sqrt(chord)))


def in_feet(outline: Outline, origin: Somewhere) -> list[tuple[float, float]]:
    """Each corner as feet east and north of `origin`."""
    east = FEET_IN_A_DEGREE * math.cos(math.radians(origin.latitude))
    return [((x - origin.longitude) * east, (y - origin.latitude) * FEET_IN_A_DEGREE) for x, y in outline]


def _walls(corners: list[tuple[float, float]]) -> Iterator[tuple[tuple[float, float], tuple[float, float]]]:
    return zip(corners, corners[1:] + corners[:1], strict=True)


def feet_outside(outline: Outline, point: Somewhere) -> float:
    """How far the point is from the nearest wall, or 0 within the walls."""
    inside, nearest = False, math.inf
    for (x1, y1), (x2, y2) in _walls(in_feet(outline, point)):
        east, north = x2 - x1, y2 - y1
        if (y1 > 0) != (y2 > 0) and x1 - y1 * east / north > 0:
            inside = not inside
        along = min(1, max(0, -(x1 * east + y1 * north) / (east**2 + north**2 or 1)))
        nearest = min(nearest, math.hypot(x1 + along * east, y1 + along * north))
    return 0 if inside else nearest


def middle(outline: Outline) -> Point:
    longitudes, latitudes = zip(*outline, strict=True)
    return Point((min(latitudes) + max(latitudes)) / 2, (min(longitudes) + max(longitudes)) / 2)


def length_and_width(outline: Outline) -> tuple[int, int]:
    """In feet, of the box that is square to the longest wall."""
    corners = in_feet(outline, middle(outline))
    (x1, y1), (x2, y2) = max(_walls(corners), key=lambda wall: math.dist(*wall))
    turn = math.atan2(y2 - y1, x2 - x1)
    along = [x * math.cos(turn) + y * math.sin(turn) for x, y in corners]
    across = [y * math.cos(turn) - x * math.sin(turn) for x, y in corners]
    width, length = sorted(max(1, round(max(each) - min(each))) for each in (along, across))
    return length, width
