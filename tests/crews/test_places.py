import pytest
from hypothesis import given
from hypothesis import strategies as st

from accountability.crews.places import canonical_place
from command_board.incident.command.organization import chart
from command_board.incident.tactics.fire_conditions import burning
from tests.support.fire import Fire
from tests.support.strategies import seeded

CARROLL = Fire().profile
SPELLINGS = {
    "floor 2": ["Floor 2", "2nd floor", "the second floor", "fl. 02", "floor #2", "floor-2", "Division 2"],
    "floor 12": ["12th floor", "floor twelve"],
    "basement": ["Basement", "the cellar", "BSMT"],
    "attic": ["ATTIC"],
    "roof": ["the roof"],
    "side alpha": ["Side A", "alpha", "a-side", "side_alpha"],
    "side charlie": ["Charlie side"],
    "exposure bravo": ["Exposure B", "bravo exposure"],
    "exposure delta": ["exp d"],
    "exposure delta 1": ["Exposure D1", "exposure d-1", "Delta 1 exposure"],
}


@pytest.mark.parametrize("place", SPELLINGS)
def test_every_way_to_say_a_place_is_that_place_and_no_other(place):
    assert {canonical_place(text, CARROLL) for text in (place, *SPELLINGS[place])} == {place}


@pytest.mark.parametrize("text", ["Rear stairwell", "floor -1", "Floor 2 bathroom", "floor 2.5", "A"])
def test_any_other_place_is_kept_as_typed(text):
    assert canonical_place(text, CARROLL) == text


@seeded(100)
@given(st.lists(st.sampled_from(["the", "floor", "side", "exp", "d", "2nd", "0", " ", "-"])).map("".join))
def test_a_place_read_off_the_board_is_the_same_place(typed):
    place = canonical_place(typed, CARROLL)
    assert canonical_place(place, CARROLL) == place


@pytest.fixture(params=[("Stairwell B", "stairwell b"), ("floor 1", "the lobby"), ("Lobby", "floor 1")])
def one_place(request, fire):
    """Two ways to give it."""
    fire.record("4:00", "place_name", place="floor 1", name="Lobby")
    return request.param


def test_a_withdrawal_ends_however_its_place_is_given(working, one_place):
    working.record("7:00", "withdraw", to=one_place[0])
    working.record("8:00", "can", unit="E91", place=one_place[1])
    assert working.stands("still_inside:E91", "7:00", "8:00") == ["7:00"]


@pytest.mark.parametrize(("by", "alerts"), [("chief", set()), ("aide", {"possible_duplicate"})])
def test_one_place_given_two_ways_is_no_sign_of_a_second_team(fire, one_place, by, alerts):
    fire.record("5:00", "entry", unit="E91", count=2, place=one_place[0])
    fire.record("5:10", "entry", unit="E91", count=2, place=one_place[1], by=by)
    assert fire.alerts().keys() & {"count_mismatch", "possible_duplicate"} == alerts


def test_a_report_from_a_floor_under_commands_name_for_it_is_from_inside(fire):
    fire.record("4:00", "place_name", place="floor 1", name="Lobby")
    fire.record("6:00", "can", unit="E91", place="lobby")
    fire.record("7:00", "assign", unit="E91", place="Lobby")
    assert fire.stands("entry_missing:E91", "6:00", "7:00") == ["6:00", "7:00"]


def test_a_fire_is_brought_under_control_however_its_place_is_given(fire, one_place):
    fire.record("5:00", "benchmark", name="fire_located", place=one_place[0])
    fire.record("6:00", "benchmark", name="under_control", place=one_place[1])
    assert [len(burning(fire.sheets(at))) for at in ("5:00", "6:00")] == [1, 0]


def test_a_crew_belongs_to_the_division_at_its_place_however_that_is_given(fire, one_place):
    fire.record("5:00", "organize", name="Interior", place=one_place[0])
    fire.record("6:00", "entry", unit="E91", count=2, place=one_place[1])
    assert [box.crews for box in chart(fire.sheets()).boxes] == [("E91",)]


def test_a_fire_located_in_a_place_that_is_named_later_is_on_that_floor(fire):
    fire.record("5:00", "benchmark", name="fire_located", place="lobby")
    fire.record("6:00", "entry", unit="E91", count=2, place="floor 2")
    fire.record("7:00", "place_name", place="floor 1", name="Lobby")
    assert "above_fire:E91" in fire.alerts()
