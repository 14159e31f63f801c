"""Areas as places, turning Alpha, and where a MAYDAY is sought."""

from cmath import rect
from math import radians

import pytest

from accountability.crews.places import Areas
from command_board.incident.building.orientation import wind_onto
from command_board.incident.plan.screen import layers
from command_board.incident.plan.sketch import ground, searches, shapes
from command_board.incident.plan.state import MOST_MARKS, Plan
from command_board.incident.plan.stored import outline_entry
from command_board.incident.scene.layout import hazard_places, in_hazard_zone, storeys
from fireground.refusals import ConflictError, MalformedError
from tests.support.fire import Fire

LEFT, RIGHT = [0, 0, 500, 1000], [500, 0, 1000, 1000]


@pytest.fixture
def store():
    fire = Fire(call_type="building_fire")
    fire.record("1:00", "size_up", stories=2)
    fire.record("2:00", "plan_area", mark="dock", place="Dock", level="floor 1", points=LEFT)
    fire.record("2:00", "plan_area", mark="office", place="Office", level="2nd floor", points=RIGHT)
    return fire


def shape(fire, key):
    return next(each for each in shapes(fire.sheets()) if each.key == key)


def test_an_area_is_a_place_in_the_hazard_zone_on_its_own_floor(store):
    assert storeys(store.sheets()) == {"Dock": "floor 1", "Office": "floor 2"}
    assert shape(store, "dock").hazard


def test_removing_an_area_leaves_its_crew_inside_and_its_place_in_the_hazard_zone(store):
    store.record("3:00", "entry", unit="E1", count=3, place="Dock")
    for mark in ("dock", "office"):
        store.record("4:00", "plan_remove", mark=mark)
    assert (store.crew("E1").inside, store.crew("E1").place) == (3, "Dock")
    assert store.sheets()[Areas].hazardous == {"Dock": True}


def test_a_crew_sent_to_an_area_that_another_tablet_had_removed_is_still_drawn(store):
    store.record("3:00", "plan_remove", mark="dock")
    store.record("4:00", "entry", unit="E1", count=3, place="Dock")
    assert "Dock" in hazard_places(store.sheets())


def test_removing_an_area_keeps_a_place_that_command_added(store):
    store.record("3:00", "area", place="Yard")
    store.record("4:00", "plan_area", mark="yard", place="the yard", points=LEFT)
    assert (shape(store, "yard").place, shape(store, "yard").hazard) == ("Yard", False)
    store.record("5:00", "plan_remove", mark="yard")
    assert store.sheets()[Areas].hazardous["Yard"] is False


def test_a_renamed_area_keeps_its_crews_and_answers_to_both_names(store):
    store.record("3:00", "entry", unit="E1", count=3, place="Dock")
    store.record("4:00", "plan_label", mark="dock", label="Receiving")
    store.record("5:00", "entry", unit="E2", count=2, place="receiving")
    store.record("5:00", "entry", unit="E3", count=2, place="Dock")
    assert {store.crew(unit).place for unit in ("E1", "E2", "E3")} == {"Dock"}
    assert shape(store, "dock").words == "Receiving"


@pytest.mark.parametrize("name", ["office", "The Office", "2nd floor", "Side Charlie"])
def test_an_area_cannot_take_another_places_name_and_so_its_crews(store, name):
    store.record("3:00", "entry", unit="E1", count=3, place="Office")
    with pytest.raises(ConflictError, match="already the name of another place"):
        store.record("4:00", "plan_label", mark="dock", label=name)
    assert (store.crew("E1").place, shape(store, "dock").words) == ("Office", "Dock")


@pytest.mark.parametrize("place", ["floor 2", "hot zone", "Dock", "Kitchen", "Vault"])
def test_a_sketch_never_takes_a_place_out_of_the_hazard_zone(store, place):
    store.record("3:00", "entry", unit="E1", count=3, place="Vault")
    store.record("4:00", "plan_area", mark="new", place=place, points=LEFT, hazard_zone=False)
    assert in_hazard_zone(store.sheets(), place)


def test_a_move_that_crosses_a_removal_brings_nothing_back(store):
    store.record("3:00", "plan_remove", mark="dock")
    store.record("4:00", "plan_move", mark="dock", points=RIGHT, by="aide")
    assert list(store.sheets()[Plan].marks) == ["office"]


def test_a_mark_on_a_floor_that_the_building_lacks_gets_a_layer(store):
    store.record("3:00", "plan_mark", mark="f", symbol="fire", level="floor 9", points=[1, 1])
    assert layers(store.sheets()) == ["basement", "floor 1", "floor 2", "floor 9", "attic", "roof"]


def test_a_full_plan_takes_no_more_marks():
    fire = Fire()
    for number in range(MOST_MARKS):
        fire.record("1:00", "plan_mark", mark=f"m{number}", symbol="door", points=[number, 0])
    for kind, fields in {"plan_mark": {"symbol": "hose"}, "plan_area": {"place": "Dock"}}.items():
        with pytest.raises(ConflictError, match="at most 300 marks"):
            fire.record("2:00", kind, mark="more", points=LEFT, **fields)
    assert len(fire.sheets()[Plan].marks) == MOST_MARKS


@pytest.mark.parametrize(
    "fault",
    [
        {"points": []},
        {"points": [1, 2, 3]},
        {"points": [1, 2] * 61},
        {"points": [1, 9001]},
        {"label": "x" * 61},
        {"level": "the yard"},
        {"symbol": "area"},
    ],
    ids=lambda fault: str(fault)[:30],
)
def test_a_mark_is_bounded(fault):
    with pytest.raises(MalformedError, match=f"^{next(iter(fault))}: "):
        Fire().record("1:00", "plan_mark", **{"mark": "m", "symbol": "hose", "points": [1, 2]} | fault)


def footprint(degrees):
    """200 by 100 feet, with its long walls turned this far anticlockwise from east."""
    corners = (complex(x, y) * rect(1, radians(degrees)) for x, y in ((0, 0), (200, 0), (200, 100), (0, 100)))
    return outline_entry([(each.real, each.imag) for each in corners])


def test_a_skewed_footprint_is_squared_to_the_sheet_and_keeps_its_north(store):
    store.record("3:00", **footprint(30))
    store.record("3:00", "wind", direction="N", mph=10)
    site = ground(store.sheets())
    assert (site.north, site.downwind) == (30, 210)
    # Each corner is rounded to a foot.
    assert site.frame.feet == pytest.approx((200, 100), abs=1)
    # Nobody has said which wall is the front.
    assert wind_onto(store.sheets()) == ""


@pytest.mark.parametrize(("turns", "onto"), [(0, "Charlie"), (1, "Delta"), (2, "Alpha"), (3, "Bravo")])
def test_turning_alpha_says_which_side_the_wind_is_on(store, turns, onto):
    store.record("3:00", **footprint(0))
    store.record("3:00", "wind", direction="N", mph=10)
    store.record("4:00", "plan_turn", turns=turns)
    assert (wind_onto(store.sheets()), ground(store.sheets()).north) == (f"onto {onto}", 90 * turns)


def test_a_mark_drawn_before_a_turn_and_received_after_it_keeps_its_wall(store):
    store.record("3:00", **footprint(0))
    store.record("4:00", "orientation", alpha_faces="E")
    store.record("3:30", "plan_mark", mark="east", symbol="door", points=[1000, 500], by="aide")
    assert shape(store, "east").points == [ground(store.sheets()).sides[0].wall]


def test_a_mayday_is_sought_in_its_area_from_the_one_door_on_its_side(store):
    store.record("3:00", "plan_mark", mark="d", symbol="door", level="floor 1", points=[1000, 800])
    store.record("4:00", "entry", unit="E1", count=3, place="Office", via="side delta")
    store.record("5:00", "mayday", unit="E1")
    (search,), office = searches(store.sheets()), shape(store, "office").box
    assert search.words == "last known: Office · Floor 2 · in by Side Delta"
    assert (search.box, search.way_in) == (office, [*shape(store, "d").points, office.centre])
    store.record("6:00", "plan_mark", mark="d2", symbol="door", level="floor 1", points=[1000, 200])
    assert searches(store.sheets())[0].way_in[0] == ground(store.sheets()).sides[3].wall


@pytest.mark.parametrize(
    ("where", "area"),
    [
        ("rear of the dock", "dock"),
        ("between dock and office", None),
        ("floor 1 office", None),
        ("paddock", None),
    ],
)
def test_a_maydays_own_words_pick_an_area_only_when_they_can_mean_no_other(store, where, area):
    store.record("5:00", "mayday", where=where)
    (search,) = searches(store.sheets())
    assert [each.key for each in shapes(store.sheets()) if each.box == search.box] == [area] * bool(area)
    assert where in search.words.lower()


def test_a_mayday_in_a_removed_area_is_still_given_in_words(store):
    store.record("4:00", "entry", unit="E1", count=3, place="Office")
    store.record("5:00", "mayday", unit="E1")
    store.record("6:00", "plan_remove", mark="office")
    assert searches(store.sheets())[0].words == "last known: Office · Floor 2 · way in not given"
