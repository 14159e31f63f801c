import pytest

from tests.support.fire import Fire


@pytest.mark.parametrize(
    ("call_type", "warned"), [("house_fire", True), ("chimney_fire", True), (None, True), ("hazmat", False)]
)
def test_at_a_structure_fire_a_crew_should_not_go_in_until_the_basement_is_known(call_type, warned):
    fire = Fire(call_type=call_type)
    fire.record("5:00", "entry", unit="E91", count=2)
    fire.record("6:00", "report_360", basement="unknown")
    fire.record("7:00", "report_360", basement="none")
    fire.record("8:00", "report_360", basement="unknown")
    times = fire.stands("entry_before_360:E91", "5:00", "6:00", "7:00", "8:00")
    assert times == (["5:00", "6:00"] if warned else [])


@pytest.mark.parametrize(
    ("burning", "crew", "above"),
    [
        ("basement", "floor 1", True),
        ("basement", "floor 2", False),
        ("floor 1", "floor 2", True),
        ("floor 1", "floor 1", False),
        ("floor 1", "attic", False),
        ("floor 2", "attic", True),
        ("floor 2", "floor 1", False),
        ("floor 1", "2nd floor bedroom", True),
        ("first floor kitchen", "upstairs hallway", True),
        ("basement laundry room", "floor 1", True),
        ("first floor kitchen", "1st floor hallway", False),
        ("floor 1", "exposure bravo 2nd floor", False),
    ],
)
def test_only_the_level_directly_over_a_fire_is_above_it(burning, crew, above):
    fire = Fire()
    fire.record("4:00", "size_up", stories=2)
    fire.record("5:00", "entry", unit="E91", count=2, place=crew)
    fire.record("6:00", "benchmark", name="fire_located", place=burning)
    assert fire.stands("above_fire:E91", "5:59", "6:00") == (["6:00"] if above else [])


@pytest.mark.parametrize(("room", "held"), [("first floor kitchen", True), ("basement laundry room", False)])
def test_water_on_a_rooms_fire_ends_the_warning_only_above_ground(room, held):
    fire = Fire()
    fire.record("4:00", "size_up", stories=2)
    fire.record("5:00", "entry", unit="E91", count=2, place="floor 2" if held else "floor 1")
    fire.record("6:00", "benchmark", name="fire_located", place=room)
    fire.record("7:00", "benchmark", name="water_on_fire", place="floor 1" if held else room)
    assert fire.stands("above_fire:E91", "6:00", "7:00") == (["6:00"] if held else ["6:00", "7:00"])


@pytest.mark.parametrize(
    ("kind", "fields", "ends"),
    [
        ("benchmark", {"name": "under_control"}, True),
        ("benchmark", {"name": "under_control", "place": "basement"}, True),
        ("benchmark", {"name": "under_control", "place": "floor 1"}, False),
        ("report_360", {"occupants": "trapped"}, True),
        ("report_360", {"occupants": "unaccounted"}, False),
    ],
)
def test_working_over_a_basement_fire_is_a_warning_until_it_is_controlled_or_a_rescue(kind, fields, ends):
    fire = Fire()
    fire.record("4:00", "report_360", basement="fire")
    fire.record("5:00", "entry", unit="E91", count=2, place="floor 1")
    fire.record("6:00", kind, **fields)
    assert fire.stands("above_fire:E91", "5:00", "6:00") == (["5:00"] if ends else ["5:00", "6:00"])


@pytest.mark.parametrize(
    ("kind", "fields"), [("size_up", {"conditions": "smoke"}), ("benchmark", {"name": "working_incident"})]
)
def test_a_working_fire_needs_a_rid_until_one_is_requested(kind, fields):
    fire = Fire()
    fire.record("4:00", "size_up", conditions="nothing")
    fire.record("5:00", kind, **fields)
    fire.record("6:00", "request", package="rid")
    assert fire.stands("rid_due", "4:00", "5:00", "6:00") == ["5:00"]


def test_a_department_without_a_rid_is_not_asked_for_one():
    fire = Fire(toml="")
    fire.record("5:00", "size_up", conditions="fire")
    assert fire.alerts() == {}
