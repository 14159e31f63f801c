"""What is near a point. Each look-up reads a box of the index on latitude and longitude."""

import math
from typing import TypeVar

from django.db.models import F, QuerySet

from command_board.sites.geometry import (
    EARTH_FEET,
    FEET_IN_A_DEGREE,
    Somewhere,
    feet_between,
    feet_outside,
)
from command_board.sites.models import Footprint, Hydrant, Located

Row = TypeVar("Row", bound=Located)

FIRST_LOOK_FEET = 1000
ANYWHERE = math.pi * EARTH_FEET
# A warehouse's middle can be this far from its door.
LARGEST_BUILDING_FEET = 1500
# An address point is often on the lot or at the kerb, and not on the roof.
BESIDE_FEET = 60


def within(rows: QuerySet[Row], point: Somewhere, feet: float, limit: int) -> list[Row]:
    """Those in the box that reaches `feet` each way, nearest first."""
    north, narrowing = feet / FEET_IN_A_DEGREE, max(math.cos(math.radians(point.latitude)), 0.01)
    east = north / narrowing if feet < ANYWHERE else 360
    up, across = F("latitude") - point.latitude, (F("longitude") - point.longitude) * narrowing
    boxed = rows.filter(
        latitude__range=(point.latitude - north, point.latitude + north),
        longitude__range=(point.longitude - east, point.longitude + east),
    )
    # Only ids are sorted, which the index holds, so that a wide box reads no more rows than a narrow one.
    closest = boxed.order_by(up * up + across * across).values("pk")[:limit]
    return sorted(rows.filter(pk__in=closest), key=lambda row: (feet_between(point, row), row.pk))


def nearest_hydrants(point: Somewhere, limit: int, most_feet: float = ANYWHERE) -> list[Hydrant]:
    feet = min(FIRST_LOOK_FEET, most_feet)
    while True:
        found = within(Hydrant.objects.all(), point, feet, limit)
        furthest = feet_between(point, found[-1]) if len(found) == limit else None
        if feet >= most_feet or (furthest is not None and furthest <= feet):
            return [each for each in found if feet_between(point, each) <= most_feet]
        # A hydrant in the box's corner may be further off than one just outside its side, so look wider.
        feet = min(furthest + 1 if furthest else feet * 4, most_feet)


def footprint_at(point: Somewhere) -> Footprint | None:
    """The building that the point is in, or else the one beside it unless another is nearly as close."""
    near = within(Footprint.objects.all(), point, LARGEST_BUILDING_FEET, 60)
    gaps = sorted((feet_outside(each.outline, point), index) for index, each in enumerate(near))
    if not gaps or gaps[0][0] > BESIDE_FEET or (gaps[1:] and gaps[1][0] < 2 * gaps[0][0]):
        return None
    return near[gaps[0][1]]
