from types import SimpleNamespace

import pytest

from command_board.engine.profile_toml import ProfileError
from resources.units.call_signs import canonical_call_sign
from resources.water.figures import advice
from resources.water.rules import Sources, WaterFigures
from resources.water.shuttle import Shuttle
from tests.support.fire import Fire

# The worksheet's table: tankers for round trips of 2, 4 and 6 miles.
TABLE = {
    1000: (6, 8, 10),
    900: (6, 7, 9),
    800: (5, 7, 8),
    700: (5, 6, 7),
    600: (4, 5, 6),
    500: (3, 4, 5),
    400: (3, 4, 4),
    300: (2, 3, 3),
    200: (2, 2, 2),
}


@pytest.fixture
def fire():
    return Fire(call_type="house_fire", hydrants=False)


def water(fire):
    return SimpleNamespace(**fire.board().water)


def needed(**plan):
    fire = Fire()
    fire.record("5:00", "water_plan", **plan)
    return water(fire).tankers_needed


def trips(fire, unit, *times):
    """Departs, returns, departs and so on."""
    for index, at in enumerate(times):
        fire.record(at, "tanker", unit=unit, move=("departs", "returns")[index % 2])


def test_five_engines_and_three_tankers_hold_sixteen_and_a_half_minutes(fire):
    for unit in ["E1", "E2", "E3", "E4", "E5", "TT31", "TT32", "TT33", "T1", "M1"]:
        fire.record("5:00", "status", unit=unit, status="on_scene", staffing=4)
    fire.record("6:00", "split", unit="E1", crew="E1-B", count=2)
    assert (water(fire).gallons_on_wheels, water(fire).minutes_on_wheels, water(fire).at_gpm) == (
        8250,
        16.5,
        500,
    )
    fire.record("7:00", "water_plan", gpm=1000)
    assert water(fire).minutes_on_wheels == 8.2


def test_water_that_is_on_the_road_or_released_is_not_at_the_fire(fire):
    for unit, status in {"E1": "on_scene", "E2": "responding", "E3": "released", "TT31": "on_scene"}.items():
        fire.record("5:00", "status", unit=unit, status=status)
    trips(fire, "TT31", "6:00")
    assert (water(fire).gallons_on_wheels, water(fire).gallons_coming) == (750, 2250)


def test_a_tank_is_sized_by_the_entry_then_the_roster_then_the_profile(fire):
    fire.record("5:00", "status", unit="TT6", status="on_scene")
    assert water(fire).gallons_on_wheels == 3200
    fire.record(
        "5:00", "status", unit="TT7", status="on_scene", known={"units": {"TT7": {"tank_gallons": 100}}}
    )
    assert water(fire).gallons_on_wheels == 3300
    fire.record("6:00", "tank", unit="TT7", gallons=0)
    assert water(fire).gallons_on_wheels == 3200


def test_the_profiles_tank_sizes_are_under_canonical_call_signs(fire):
    names = list(fire.profile[WaterFigures].gallons_by_unit)
    assert [canonical_call_sign(name, fire.profile) for name in names] == names


def test_tankers_needed_are_the_worksheets():
    found = {gpm: tuple(needed(gpm=gpm, round_trip_miles=m)["count"] for m in (2, 4, 6)) for gpm in TABLE}
    assert found == TABLE


@pytest.mark.parametrize(
    ("plan", "count", "beyond"),
    [
        ({"gpm": 1000, "round_trip_miles": 4}, 8, False),
        ({"gpm": 501, "round_trip_miles": 3}, 5, False),
        ({"gpm": 50, "round_trip_miles": 1}, 2, False),
        ({"gpm": 500, "distance_feet": 5280}, 3, False),
        ({"gpm": 500, "distance_feet": 5281}, 4, False),
        ({"gpm": 1001, "round_trip_miles": 4}, 8, True),
        ({"gpm": 500, "round_trip_miles": 7}, 5, True),
    ],
)
def test_flow_and_distance_round_up_and_the_margin_is_kept_apart(plan, count, beyond):
    assert needed(**plan) == {"count": count, "spare": 1, "beyond_table": beyond}


def test_a_relay_or_half_a_plan_needs_no_tankers():
    assert needed(gpm=500) is needed(gpm=500, round_trip_miles=2, method="relay") is None


def test_the_attack_tanker_and_an_engine_tanker_are_in_the_shuttle_only_once_they_run(fire):
    for unit in ("TT31", "TT32", "ET33"):
        fire.record("5:00", "status", unit=unit, status="on_scene")
    fire.record("5:00", "status", unit="TT34", status="responding")
    assert (water(fire).tankers_present, water(fire).tankers_coming) == (1, 1)
    trips(fire, "TT31", "6:00")
    fire.record("6:00", "tanker", unit="ET33", move="joins")
    assert water(fire).tankers_present == 3
    fire.record("7:00", "tanker", unit="TT32", move="leaves")
    assert water(fire).tankers_present == 2


def test_a_tankers_flow_is_its_load_over_its_whole_cycle(fire):
    trips(fire, "TT7", "10:00")
    assert water(fire).gpm_delivered is None
    fire.record("20:00", "tanker", unit="TT7", move="returns")
    assert water(fire).gpm_delivered == 300
    trips(fire, "TT7", "22:00")
    assert (water(fire).gpm_delivered, fire.sheets()[Shuttle].runs["TT7"].loads) == (250, 2)
    fire.record("37:00", "tanker", unit="TT7", move="returns")
    assert water(fire).gpm_delivered == 200
    fire.record("38:00", "status", unit="TT7", status="out_of_service")
    assert water(fire).gpm_delivered is None


def test_a_repeated_or_bounced_tap_adds_no_load_and_no_flow(fire):
    trips(fire, "TT7", "10:00", "10:02", "10:20", "20:00")
    fire.record("20:30", "tanker", unit="TT7", move="returns")
    assert (water(fire).gpm_delivered, fire.sheets()[Shuttle].runs["TT7"].loads) == (300, 1)


def test_a_missed_return_still_counts_the_load(fire):
    trips(fire, "TT7", "10:00")
    trips(fire, "TT7", "22:00")
    assert (water(fire).gpm_delivered, fire.sheets()[Shuttle].runs["TT7"].loads) == (250, 2)


def test_the_shuttle_is_short_only_once_every_tanker_out_has_been_timed(fire):
    fire.record("5:00", "water_plan", gpm=600)
    trips(fire, "TT7", "10:00", "20:00")
    trips(fire, "TT31", "12:00", "22:00")
    fire.record("25:00", "water_plan", gpm=450)
    assert fire.stands("water_short", "20:00", "22:00", "25:00") == ["22:00"]


def test_an_engine_has_three_minutes_to_draft(fire):
    for at, stage in (
        ("10:00", "drafting"),
        ("11:00", "drafting"),
        ("12:00", "assigned"),
        ("14:00", "has_draft"),
    ):
        fire.record(at, "water_engine", unit="E5", site="fill_1", stage=stage)
    assert fire.stands("draft_overdue:E5", "12:59", "13:00", "14:00") == ["13:00"]


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ({"distance_feet": 2999}, "consider a relay"),
        ({"distance_feet": 3000}, "consider a shuttle"),
        ({"gpm": 499, "method": "dump_site"}, "No folding tanks"),
        ({"gpm": 501, "method": "nurse_tanker"}, "consider a dump site"),
        ({"gpm": 500, "method": "dump_site"}, None),
    ],
)
def test_the_plan_is_advised_on(fire, plan, words):
    fire.record("5:00", "water_plan", **plan)
    assert [words in line for line in advice(fire.sheets())] == ([True] if words else [])


def test_a_hydrant_is_known_by_its_location_and_a_site_keeps_what_is_not_restated(fire):
    fire.record("5:00", "hydrant", location="Main and Elm", unit="E1")
    fire.record("6:00", "hydrant", location="main  and elm", state="flowing")
    fire.record("5:00", "water_site", site="dump", location="the lane", supervisor="C9", basins=2)
    fire.record("6:00", "water_site", site="dump", clear=["supervisor"])
    (hydrant,), site = fire.sheets()[Sources].hydrants.values(), fire.sheets()[Sources].sites["dump"]
    assert (hydrant.unit, hydrant.state) == ("E1", "flowing")
    assert (site.location, site.supervisor, site.basins) == ("the lane", None, 2)


def test_a_ragged_table_is_refused():
    with pytest.raises(ProfileError, match="a number for each round trip"):
        Fire(toml="[water]\nround_trip_miles = [2, 4]\ntankers_for_gpm = { 500 = [3] }")
