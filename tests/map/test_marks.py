"""Marks on the map."""

import pytest

from fireground.refusals import MalformedError
from fireground.screen import BOARD
from tests.support.fire import Fire

HERE, THERE = {"latitude": 39.5, "longitude": -76.9}, {"latitude": 39.6, "longitude": -76.8}


def marks(fire, at=None):
    return next(each for each in BOARD.fragments(fire.sheets(at)) if each.id == "map-facts").context["facts"][
        "marks"
    ]


def test_a_mark_is_moved_undone_replayed_and_removed(fire):
    fire.record("1:00", "map_mark", mark="staging", **HERE)
    slip = fire.record("2:00", "map_mark", mark="staging", **THERE)
    assert (marks(fire)["staging"]["at"], marks(fire, "1:30")["staging"]["at"]) == (
        (39.6, -76.8),
        (39.5, -76.9),
    )
    fire.record("3:00", "strike", entry=slip)
    assert marks(fire)["staging"]["at"] == (39.5, -76.9)
    fire.record("4:00", "map_unmark", mark="staging")
    assert marks(fire) == {}


def test_the_isolation_circle_starts_at_the_profiles_radius_and_keeps_its_own_when_moved(fire):
    fire.record("1:00", "map_mark", mark="isolation", **HERE)
    assert marks(fire)["isolation"]["feet"] == 330
    fire.record("2:00", "map_mark", mark="isolation", feet=1000, **HERE)
    fire.record("3:00", "map_mark", mark="isolation", **THERE)
    assert marks(fire)["isolation"]["feet"] == 1000


def test_a_new_address_puts_the_placed_incident_in_doubt():
    fire = Fire(address="14 Main St")
    fire.record("1:00", "map_mark", mark="incident", **HERE)
    fire.record("2:00", "details", address="14 Main St, Westminster")
    assert not marks(fire)["incident"]["readdressed"]
    fire.record("3:00", "details", address="41 Main St")
    assert marks(fire)["incident"]["readdressed"]


def test_a_mark_off_the_earth_is_refused(fire):
    with pytest.raises(MalformedError, match="latitude"):
        fire.record("1:00", "map_mark", mark="dump", latitude=91, longitude=0)
