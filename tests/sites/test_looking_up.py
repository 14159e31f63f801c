"""Finding hydrants, addresses and the incident's building."""

import random

import pytest

from command_board.sites.geometry import Point, feet_between
from command_board.sites.models import Hydrant
from tests.support.api import Api, refusal
from tests.support.map_files import HOUSE, box, geojson, off, point

TOWN = [
    ("14 N Main Street", "Westminster", 0, 0),
    ("20 N Main Street", "Westminster", 80, 0),
    ("14 S Main Street", "Westminster", 0, -2000),
    ("5 Oak Road", "Westminster", 120, 90),
    ("5 Oak Road", "Taneytown", 40_000, 0),
    ("300 St. Mary's Court #1", "Westminster", 0, 900),
    ("300 St. Mary's Court #2", "Westminster", 10, 900),
    ("41 West 3rd Avenue", "Westminster", 0, 3000),
    ("1200 Route 140", "Westminster", 0, 5000),
    ("9 Peña Lane", "Westminster", 0, 7000),
]


@pytest.fixture
def api(viewer):
    return Api(viewer)


@pytest.fixture
def town(addresses):
    addresses(geojson([({"address": address, "city": city}, point(*at)) for address, city, *at in TOWN]))


@pytest.mark.parametrize("asked", [HOUSE, off(30_000, -9000), off(0, 2_000_000)])
def test_hydrants_come_nearest_first_wherever_they_are_asked_from(api, asked):
    dice = random.Random(1)
    spots = [Point(*off(dice.gauss(0, 4000), dice.gauss(0, 4000))) for _ in range(300)]
    Hydrant.objects.bulk_create(Hydrant(latitude=each.latitude, longitude=each.longitude) for each in spots)
    items = api.get("/hydrants", latitude=asked[0], longitude=asked[1], limit=7).json()["items"]
    assert [each["feet"] for each in items] == sorted(
        round(feet_between(Point(*asked), each)) for each in spots
    )[:7]
    assert items[0]["gpm"] is None
    assert len(api.get("/hydrants", latitude=-33.9, longitude=151.2).json()["items"]) == 10


@pytest.mark.parametrize("query", [{}, {"latitude": 91, "longitude": 0}, {"latitude": "nan", "longitude": 0}])
def test_a_bad_position_is_refused(api, query):
    assert refusal(api.get("/hydrants", **query)) == (422, "invalid_field")


def test_an_address_is_found_however_it_is_written_and_a_doubt_is_said(api, town):
    cases = {
        "14 north main st.": ("14 N Main Street", ""),
        "14 N MAIN ST WESTMINSTER MD 21157": ("14 N Main Street", ""),
        "14 S. Main, Westminster, MD": ("14 S Main Street", ""),
        "20 Main": ("20 N Main Street", ""),
        "300 Saint Marys Ct Apt 2": ("300 St. Mary's Court #2", ""),
        "41 W Third Ave": ("41 West 3rd Avenue", ""),
        "1200 RT 140": ("1200 Route 140", ""),
        "9 pena ln": ("9 Peña Lane", ""),
        "5 Oak Rd, Taneytown": ("5 Oak Road", ""),
        "5 Oak Rd": ("5 Oak Road", "More than one place"),
        "14 Main St": ("14 N Main Street", "More than one place"),
        "22 N Main St": ("20 N Main Street", "not on file"),
        "20 S Main St": ("14 S Main Street", "not on file"),
        "20 N Main Ave": ("20 N Main Street", "not quite the same"),
        "20 N Mian St": ("20 N Main Street", "not quite the same"),
        "20 N Main St, Hampstead": ("20 N Main Street", "town"),
        "Main St & Oak Rd": ("20 N Main Street", "streets meet"),
    }
    for asked, (address, doubt) in cases.items():
        best = api.get("/addresses", q=asked).json()["items"][0]
        assert (best["address"], best["certain"], doubt in best["doubt"]) == (address, not doubt, True), asked
    for asked in ("7 Zebra Way", "", "%", "\0", "' OR 1=1 --", "9" * 300, "#", "& /", "1,"):
        assert api.get("/addresses", q=asked).json() == {"items": []}, asked


def test_the_surroundings_hold_the_building_and_hydrants_with_names_of_their_own(
    api, town, buildings, hydrants
):
    buildings(geojson([({}, box(60, 30)), ({}, box(40, 20, east=80))]))
    hydrants(geojson([({"id": "0-0", "street": "Main St"}, point(feet)) for feet in (200, 100)]))
    found = api.get("/surroundings", address="14 N Main St").json()
    assert (found["building"]["length"], found["building"]["width"], len(found["footprints"])) == (60, 30, 2)
    assert [each["feet"] for each in found["hydrants"]] == [100, 200]
    assert len({each["name"] for each in found["hydrants"]}) == 2

    def length(at, **more):
        answer = api.get("/surroundings", latitude=at[0], longitude=at[1], **more).json()
        return answer["building"] and answer["building"]["length"]

    # Dispatch's point is next door, where the address knows better. A person's tap does not.
    assert length(off(80), address="14 N Main St") == 60
    assert length(off(80), address="14 N Main St", placed=True) == 40
    assert length(off(45)) is None
