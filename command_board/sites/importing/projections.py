"""Brings a file's coordinates to latitude and longitude, and finds those that cannot be right."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import islice

from command_board.sites.geometry import Point, feet_between
from command_board.sites.importing.layer import WGS_84
from command_board.sites.importing.shapes import Ring
from command_board.tables.table import quoted, unreadable

MILE = 5280
# No department's ground is this wide.
FAR_FEET = 300 * MILE
SOUTHERNMOST_TOWN = -60


def in_degrees(rings: list[Ring], projection: str) -> list[Ring]:
    if not projection and sum(max(map(abs, ring[0])) > 360 for ring in rings) * 2 > len(rings):
        raise unreadable(
            "These coordinates are not degrees, and the file does not name their projection.", "projection"
        )
    if projection in ("", WGS_84):
        return rings
    import pyproj  # Imported late, since it takes memory that a board does not need.

    pyproj.network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        source = pyproj.CRS(f"EPSG:{projection}" if projection.isdecimal() else projection)
        transformer = pyproj.Transformer.from_crs(source, WGS_84, always_xy=True)
    except (pyproj.exceptions.ProjError, ValueError):
        raise unreadable(f"The projection {quoted(projection)} is not known.", "projection") from None
    corners = [corner for ring in rings for corner in ring]
    moved = zip(*transformer.transform([x for x, _ in corners], [y for _, y in corners]), strict=True)
    # A zero is how a file says that it has no position, in any projection.
    kept = (new if all(old) else old for old, new in zip(corners, moved, strict=True))
    return [list(islice(kept, len(ring))) for ring in rings]


def impossible(longitude: float, latitude: float) -> str:
    if not math.isfinite(latitude + longitude):
        return "lies outside its projection"
    if not (latitude and longitude):
        return "has 0 for a coordinate"
    if SOUTHERNMOST_TOWN <= latitude <= 90 and abs(longitude) <= 180:
        return ""
    if SOUTHERNMOST_TOWN <= longitude <= 90 and abs(latitude) <= 180:
        return f"has its latitude and longitude swapped ({latitude:g}, {longitude:g})"
    return f"has an impossible position ({latitude:g}, {longitude:g})"


def heart_of(points: Sequence[Point]) -> Point:
    """A point in the one-degree square that holds the most points."""
    squares = [(round(each.latitude), round(each.longitude)) for each in points]
    return points[squares.index(Counter(squares).most_common(1)[0][0])]


def is_far(point: Point, heart: Point) -> bool:
    return feet_between(point, heart) > FAR_FEET


def mistyped(point: Point, heart: Point) -> str:
    """For a point far from the rest: the slip that would explain it."""
    latitude, longitude = point
    if not is_far(Point(longitude, latitude), heart):
        return f"has its latitude and longitude swapped ({latitude:g}, {longitude:g})"
    if not (is_far(Point(latitude, -longitude), heart) and is_far(Point(-latitude, longitude), heart)):
        return f"has the wrong sign on a coordinate ({latitude:g}, {longitude:g})"
    return ""
