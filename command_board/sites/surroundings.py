"""All that a tablet needs to draw an incident's surroundings, in one answer that it can keep."""

from collections import Counter
from dataclasses import asdict
from typing import Any

from command_board.incident.plan.stored import outline_entry
from command_board.sites import base_map, tile_server
from command_board.sites.addresses import Match, locate
from command_board.sites.geometry import Point, Somewhere, feet_between, in_feet, length_and_width
from command_board.sites.models import AddressPoint, Footprint, Hydrant, TileServer
from command_board.sites.nearby import footprint_at, nearest_hydrants, within
from command_board.web import vendor

MILE = 5280
HYDRANTS_FEET, MOST_HYDRANTS = 5 * MILE, 80
DRAFT_SITES_FEET, MOST_DRAFT_SITES = 10 * MILE, 5
BUILDINGS_FEET, MOST_BUILDINGS = 1500, 600
ADDRESSES_FEET, MOST_ADDRESSES = 700, 250
# Dispatch often gives a point in the road. Further than this from the address, one of the two is wrong.
AGREES_FEET = 500
LONGEST_OUTLINE_FEET = 10_000


def surroundings(address: str, given: Point | None, *, placed: bool) -> dict[str, Any]:
    """`given` is dispatch's position or, if `placed`, one that a person chose on the map."""
    match = locate(address)
    centre: Somewhere | None = given or (match.point if match else None)
    found = {
        "match": match and _match(match),
        "base_map": (shown := current_base_map()) and asdict(shown),
        "library": None if vendor.lack("maplibre") else vendor.address("maplibre", "dist/"),
        "home": None if centre else _home(shown),
    }
    if centre is None:
        return found | {"hydrants": [], "footprints": [], "addresses": [], "building": None}
    agrees = match and not match.doubt and feet_between(centre, match.point) <= AGREES_FEET
    footprint = footprint_at(match.point if match and agrees and not placed else centre)
    buildings = within(Footprint.objects.all(), centre, BUILDINGS_FEET, MOST_BUILDINGS)
    points = within(AddressPoint.objects.all(), centre, ADDRESSES_FEET, MOST_ADDRESSES)
    return found | {
        "hydrants": _hydrants(centre),
        "footprints": [each.outline for each in buildings],
        "addresses": [[each.longitude, each.latitude, each.address] for each in points],
        "building": footprint and _building(footprint),
    }


def current_base_map() -> base_map.BaseMap | None:
    server = TileServer.objects.first()
    return tile_server.describe(server) if server else base_map.installed()


def _match(match: Match) -> dict[str, Any]:
    return {
        "address": str(match.point),
        "latitude": match.point.latitude,
        "longitude": match.point.longitude,
        "doubt": match.doubt,
    }


def _home(shown: base_map.BaseMap | None) -> list[float] | None:
    """Somewhere on the department's ground, for the map to open at until the incident is located."""
    for model in (AddressPoint, Hydrant, Footprint):
        if some := model.objects.order_by("pk").values_list("longitude", "latitude").first():
            return list(some)
    if shown is None:
        return None
    west, south, east, north = shown.bounds
    return [(west + east) / 2, (south + north) / 2] if east - west < 20 else None


def _hydrants(centre: Somewhere) -> list[dict[str, Any]]:
    # Select the draft sites by id, or the database would read every hydrant in ten miles to find them.
    sites = Hydrant.objects.filter(pk__in=Hydrant.objects.filter(draft=True).values("pk"))
    drafts = within(sites, centre, DRAFT_SITES_FEET, MOST_DRAFT_SITES)
    hydrants = list(dict.fromkeys([*nearest_hydrants(centre, MOST_HYDRANTS, HYDRANTS_FEET), *drafts]))
    # The worksheet knows a hydrant by its name, so two must never share one.
    uses = Counter(str(each).casefold() for each in hydrants)
    return [
        about(each, centre)
        | {"name": str(each) if uses[str(each).casefold()] == 1 else each.named(f"#{each.pk}")}
        for each in hydrants
    ]


def about(hydrant: Hydrant, centre: Somewhere) -> dict[str, Any]:
    fields = (
        "id",
        "latitude",
        "longitude",
        "gpm",
        "label",
        "location",
        "colour",
        "draft",
        "out_of_service",
        "reason",
    )
    return {name: getattr(hydrant, name) for name in fields} | {"feet": round(feet_between(centre, hydrant))}


def _building(footprint: Footprint) -> dict[str, Any] | None:
    length, width = length_and_width(footprint.outline)
    entry = outline_entry(in_feet(footprint.outline, footprint))
    if length > LONGEST_OUTLINE_FEET or width < 3 or len(entry["corners"]) < 6:
        return None
    return {"outline": footprint.outline, "length": length, "width": width, "entry": entry}
