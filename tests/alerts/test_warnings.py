import pytest

from accountability.entry_control.rules import latest_air
from command_board.incident.alerts.review_words import ReviewWords
from command_board.profiles.catalog import profile_text
from fireground.refusals import MalformedError
from tests.support.fire import Fire, moment

WARNINGS = ("no_water", "no_progress", "high_wind", "command_inside")


def attack(*, call_type="house_fire", conditions="fire", toml=None, **size_up):
    fire = Fire(call_type=call_type, toml=toml)
    fire.record("4:00", "size_up", stories=2, conditions=conditions, **size_up)
    fire.record("5:00", "entry", unit="E1", count=3, place="floor 1")
    return fire


def test_five_minutes_inside_with_no_supply_is_a_warning_until_there_is_one():
    fire = attack()
    assert fire.stands("no_water", "9:59", "10:00") == ["10:00"]
    fire.record("11:00", "benchmark", name="water_supply", place="side alpha")
    assert "no_water" not in fire.alerts()


@pytest.mark.parametrize(
    ("lightweight", "before", "due"), [(False, "24:59", "25:00"), (True, "14:59", "15:00")]
)
def test_no_knock_down_is_a_warning_sooner_under_trusses(lightweight, before, due):
    fire = attack(lightweight=lightweight)
    fire.record("6:00", "size_up", occupancy="store")
    assert fire.stands("no_progress", before, due) == [due]


def test_declaring_the_same_mode_starts_the_time_again():
    fire = attack()
    fire.record("6:00", "mode", mode="offensive")
    fire.record("27:00", "mode", mode="offensive")
    assert fire.stands("no_progress", "26:00", "27:00", "46:59", "47:00") == ["26:00", "47:00"]


def test_a_knock_down_counts_once_it_covers_every_known_fire():
    fire = attack()
    for place in ("floor 1", "attic"):
        fire.record("6:00", "benchmark", name="fire_located", place=place)
    fire.record("7:00", "benchmark", name="fire_knocked_down", place="floor 1")
    fire.record("26:00", "benchmark", name="fire_knocked_down", place="attic")
    assert fire.stands("no_progress", "25:00", "26:00") == ["25:00"]


def test_the_wind_is_high_from_twenty_and_a_change_of_direction_keeps_its_speed():
    fire = attack()
    fire.record("6:00", "wind", direction="NW", mph=19)
    fire.record("7:00", "wind", mph=20)
    fire.record("8:00", "wind", direction="S")
    fire.record("9:00", "wind", mph=0)
    assert fire.stands("high_wind", "6:59", "7:00", "8:00", "9:00") == ["7:00", "8:00"]
    assert fire.alerts("8:00")["high_wind"].text.startswith("Wind S 20 mph.")


@pytest.mark.parametrize(
    ("start", "then"),
    [
        ({"conditions": "nothing"}, {"kind": "note", "text": "Investigating"}),
        ({"call_type": "brush_fire"}, {"kind": "note", "text": "In the woods"}),
        ({}, {"kind": "benchmark", "name": "under_control"}),
        ({}, {"kind": "exit", "unit": "E1", "count": 3}),
    ],
)
def test_the_warnings_need_people_inside_a_working_structure_fire(start, then):
    fire = attack(**start)
    fire.record("6:00", "wind", mph=40)
    fire.record("7:00", **then)
    assert not fire.alerts("60:00").keys() & set(WARNINGS)


def test_tactical_command_may_be_inside_until_three_other_crews_are():
    fire = attack()
    fire.record("5:00", "command", unit="E1", style="tactical")
    for minute, unit in enumerate(("E2", "E3", "T1"), 6):
        fire.record(f"{minute}:00", "entry", unit=unit, count=2)
    fire.record("9:00", "command", unit="BC1")
    fire.record("10:00", "attach", unit="BC1", to="E2")
    assert fire.stands("command_inside", "7:59", "8:00", "9:00", "10:00") == ["8:00", "10:00"]


def test_a_department_sets_its_own_figures_and_an_older_profile_gets_the_defaults():
    ours = profile_text("generic").replace("no_water_minutes = 5", "no_water_minutes = 3")
    assert attack(toml=ours).stands("no_water", "7:59", "8:00") == ["8:00"]
    older = "[calls.types]\nhouse_fire = { label = 'House', nature = 'structure_fire' }"
    assert attack(toml=older).stands("no_water", "9:59", "10:00") == ["10:00"]


def test_the_review_has_a_question_of_its_own_for_each_warning():
    assert len({ReviewWords().question(code, None) for code in (*WARNINGS, "unknown")}) == 5


@pytest.mark.parametrize(
    ("below", "above", "stands"), [("floor 1", "floor 2", False), ("basement", "floor 1", True)]
)
def test_water_on_the_fire_quiets_the_floor_above_unless_it_is_below_ground(below, above, stands):
    fire = attack()
    fire.record("6:00", "benchmark", name="fire_located", place=below)
    fire.record("6:00", "entry", unit="T1", count=2, place=above)
    fire.record("6:30", "benchmark", name="water_on_fire", place="exposure bravo")
    assert "above_fire:T1" in fire.alerts()
    fire.record("7:00", "benchmark", name="water_on_fire")
    assert ("above_fire:T1" in fire.alerts()) == stands


def test_air_is_low_at_the_reserve_until_the_crew_is_out_and_it_goes_back_in_fresh():
    fire = attack()
    fire.record("6:00", "can", unit="E1", air=34)
    fire.record("7:00", "can", unit="E1", air=33)
    fire.record("8:00", "can", unit="E1", conditions="hot")
    reading = latest_air(fire.sheets(), "E1")
    assert (reading.percent, reading.at) == (33, moment("7:00"))
    fire.record("9:00", "exit", unit="E1", count=2)
    fire.record("10:00", "exit", unit="E1", count=1)
    fire.record("11:00", "entry", unit="E1", count=3)
    assert fire.stands("low_air:E1", "6:59", "7:00", "9:00", "10:00", "11:00") == ["7:00", "9:00"]


@pytest.mark.parametrize(("goes_in", "low"), [("11:00", True), ("11:01", False)])
def test_a_reading_given_outside_holds_for_five_minutes(goes_in, low):
    fire = attack()
    fire.record("6:00", "can", unit="E2", air=0)
    fire.record(goes_in, "entry", unit="E2", count=2)
    assert ("low_air:E2" in fire.alerts()) == low


def test_low_air_follows_its_people_through_a_split_and_a_join():
    fire = attack()
    fire.record("6:00", "entry", unit="E2", count=2)
    fire.record("6:00", "can", unit="E2", air=90)
    fire.record("6:00", "can", unit="E1", air=20)
    fire.record("7:00", "split", unit="E1", crew="E1B", count=1)
    fire.record("8:00", "attach", unit="E1B", to="E2")
    assert {each["unit"] for each in fire.board().alerts if each["code"] == "low_air"} == {"E1", "E2"}


def test_one_members_good_gauge_does_not_answer_for_the_crews_lowest():
    fire = attack()
    visits = [fire.record("5:00", "door_in", unit="E1", name=name, psi=4500) for name in ("Irons", "Nozzle")]
    fire.record("6:00", "can", unit="E1", air=30)
    fire.record("7:00", "door_air", visit=visits[0], psi=3000)
    fire.record("8:00", "door_air", visit=visits[1], psi=2700)
    assert fire.stands("low_air:E1", "6:00", "7:00", "8:00") == ["6:00", "7:00"]
    assert latest_air(fire.sheets(), "E1").percent == 60


@pytest.mark.parametrize(
    "sent",
    [
        {"kind": "wind", "direction": "up"},
        {"kind": "wind", "mph": -1},
        {"kind": "can", "unit": "E1", "air": 101},
    ],
)
def test_an_impossible_reading_is_refused(sent):
    with pytest.raises(MalformedError):
        attack().record("6:00", **sent)


def test_only_an_investigator_who_goes_in_after_the_fire_is_under_control_is_left_in_peace():
    fire = attack()
    fire.record("6:00", "entry", unit="FM1", count=1, exception="no_idlh")
    fire.record("7:00", "benchmark", name="under_control")
    fire.record("8:00", "entry", unit="FM2", count=1, exception="no_idlh")
    fire.record("9:00", "benchmark", name="under_control")
    assert {"crew_alone:FM1", "work_cycle:FM1"} <= fire.alerts("40:00").keys()
    assert not [name for name in fire.alerts("40:00") if name.endswith("FM2")]
