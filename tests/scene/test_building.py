from datetime import timedelta

import pytest

from command_board.incident.building.orientation import wind_onto
from command_board.incident.command.offensive_time import OffensiveTime
from command_board.incident.scene.labels import labels
from command_board.incident.scene.layout import (
    BETWEEN_FLOORS,
    from_the_roof_down,
    hazard_places,
    outside_places,
    storeys,
)
from tests.support.fire import Fire, moment


def building(stories, **seen):
    fire = Fire()
    fire.record("3:00", "size_up", stories=stories, **seen)
    return fire


@pytest.mark.parametrize(
    ("stories", "place", "row"),
    [
        (1, "west showroom", "floor 1"),
        (1, "Loading dock", "floor 1"),
        (1, "east wing", "floor 1"),
        (1, "basement stairs", "basement"),
        (1, "rear yard", None),
        (1, "side charlie", None),
        (1, "exposure bravo", None),
        (2, "upstairs bedroom", "floor 2"),
        (3, "upstairs bedroom", None),
        (3, "apartment 2 floor 3", "floor 3"),
        (3, "2nd floor 204", "floor 2"),
        (3, "exposure bravo floor 2", None),
        (3, "stair 2", BETWEEN_FLOORS),
        (30, "Stair B, 22nd floor", "floor 22"),
        (30, "Lobby", "floor 1"),
    ],
)
def test_a_room_is_drawn_on_its_floor_and_the_floor_is_never_guessed(stories, place, row):
    fire = building(stories)
    fire.record("5:00", "entry", unit="E1", count=2, place=place)
    assert storeys(fire.sheets()).get(place) == row
    assert place in hazard_places(fire.sheets())


@pytest.mark.parametrize("stories", [1, 2])
def test_no_room_is_under_the_basement(stories):
    fire = building(stories)
    fire.record("5:00", "entry", unit="E1", count=2, place="showroom")
    assert from_the_roof_down(fire.sheets())[-3:] == ["floor 1", "showroom", "basement"]


def test_a_room_that_a_crew_is_only_sent_to_is_in_the_hazard_zone():
    fire = building(1)
    fire.record("5:00", "assign", unit="E1", place="east showroom")
    fire.record("5:00", "layout", wings="North, South wing")
    assert list(storeys(fire.sheets())) == ["east showroom", "North wing", "South wing"]
    assert "east showroom" not in outside_places(fire.sheets())


@pytest.mark.parametrize("showing", ["Floor 14", "the 14th floor, side charlie"])
def test_a_high_rise_starts_with_the_floors_round_the_fire(showing):
    board = building(20, conditions="fire", showing_from=showing).sheets()
    floors = [f"floor {number}" for number in (15, 14, 13, 12)]
    stairs = ["attack stair", "evacuation stair"]
    assert from_the_roof_down(board) == ["roof", *floors, *stairs, "floor 1", "basement"]
    assert {place: storeys(board)[place] for place in outside_places(board)[4:]} == {
        "floor 12 staging": "floor 12",
        "lobby": "floor 1",
    }


def test_command_may_choose_the_staging_floor_and_no_floor_goes_when_the_fire_is_out():
    fire = building(20)
    fire.record("5:00", "benchmark", name="fire_located", place="floor 14")
    fire.record("6:00", "staging", level=2, place="10th floor")
    fire.record("9:00", "benchmark", name="under_control")
    assert storeys(fire.sheets())["floor 10 staging"] == "floor 10"
    assert "floor 15" in hazard_places(fire.sheets())


def test_the_time_offensive_adds_up_and_is_not_restarted_by_saying_it_again():
    fire = Fire()
    for at, mode in {"5:00": "offensive", "8:00": "offensive", "15:00": "defensive"}.items():
        fire.record(at, "mode", mode=mode)
    assert fire.sheets()[OffensiveTime] == OffensiveTime(None, timedelta(minutes=10))
    fire.record("20:00", "mode", mode="offensive")
    assert fire.sheets()[OffensiveTime].counted_from == moment("10:00")


@pytest.mark.parametrize(
    ("faces", "wind", "words"),
    [
        ("S", "S", "onto Alpha"),
        # Facing a front that looks south, the left-hand side is the west.
        ("S", "W", "onto Bravo"),
        ("SE", "NW", "onto Charlie"),
        ("S", "NE", "onto Charlie/Delta"),
        ("N", "NW", "onto Delta/Alpha"),
    ],
)
def test_the_side_that_the_wind_blows_on(faces, wind, words):
    fire = building(2)
    fire.record("4:00", "wind", direction=wind, mph=12)
    assert wind_onto(fire.sheets()) == ""
    fire.record("4:00", "orientation", alpha_faces=faces)
    assert wind_onto(fire.sheets()) == words


def test_an_evacuation_waits_for_a_crew_that_was_sent_to_a_room():
    fire = building(1)
    fire.record("5:00", "assign", unit="E1", place="east showroom")
    fire.record("5:00", "assign", unit="E2", place="showroom door")
    fire.record("6:00", "evacuate")
    assert [alert for alert in fire.alerts() if alert.startswith("not_clear:")] == ["not_clear:E1"]


def test_a_room_keeps_its_place_after_its_crew_has_moved_on():
    fire = building(1)
    fire.record("5:00", "entry", unit="E1", count=2, place="warehouse")
    fire.record("6:00", "assign", unit="E1", place="showroom")
    assert list(storeys(fire.sheets())) == ["warehouse", "showroom"]


@pytest.mark.parametrize(
    ("benchmark", "marked"),
    [
        ({"name": "water_supply"}, {"floor 14": "Smoke showed"}),
        ({"name": "fire_located", "place": "floor 13"}, {"floor 13": "Fire"}),
        ({"name": "under_control", "place": "floor 14"}, {}),
        ({"name": "under_control"}, {}),
    ],
)
def test_the_floor_that_showed_is_marked_until_more_is_known(benchmark, marked):
    fire = building(20, conditions="smoke", showing_from="Floor 14")
    fire.record("5:00", "benchmark", **benchmark)
    assert {
        place: each["fire_words"] for place, each in labels(fire.sheets()).items() if each["fire"]
    } == marked
