"""Every figure in Carroll's procedures, written out again from the text."""

import pytest

from fireground.details import Calls
from resources.duties.rules import Duties
from resources.units.call_signs import Apparatus
from tests.support.fire import Fire

# SOP 4.1.8: the minimum with hydrants, and without.
STAFFING = {
    (28, 31): "house_fire trailer_fire barn_fire",
    (34, 37): """building_fire building_fire_rescue building_fire_high_life_hazard house_fire_rescue
        building_fire_high_life_hazard_hazmat building_fire_hazmat""",
    (12, 12): """gas_leak odor_of_smoke structure_alarm chimney_fire appliance_fire electrical_fire
        fire_involving_exposures small_building_fire odor_of_electrical_burning lightning_strike
        fire_reported_out vehicle_collision_rescue vehicle_collision_bus vehicle_collision_hazmat""",
    (6, 6): "vehicle_collision rescue_alarm vehicle_collision_serious vehicle_collision_pedestrian",
    (18, 18): "atr",
    (23, 23): "atr_hazmat",
    (21, 21): "hazmat",
    (4, 4): """fire_alarm brush_fire outside_odor outside_gas_leak lock_out vehicle_fire large_vehicle_fire
        outside_fire co_alarm farm_machinery_fire field_fire trash_fire""",
    (5, 5): "cardiac_arrest",
    (None, None): """patient_assist smoke_investigation fuel_spill transfer wires_down elevator_rescue
        flooding open_burning odor_of_fuel medical water_rescue""",
}
MINIMUMS = {call: figures for figures, calls in STAFFING.items() for call in calls.split()}


def needs(words):
    """`2 engine, 1 chief` as the API gives it."""
    return {each.split()[1]: int(each.split()[0]) for each in words.split(",")}


def test_every_call_type_has_its_minimum_with_and_without_hydrants():
    found = {
        call: tuple(Fire(call_type=call, hydrants=h).board().staffing["required"] for h in (True, False))
        for call in Fire().profile[Calls].types
    }
    assert found == MINIMUMS


@pytest.mark.parametrize(
    ("package", "hydrants", "complement"),
    [
        ("rid", True, "1 engine, 1 special_service, 1 medic"),
        ("rid", False, "1 engine, 1 special_service, 1 medic"),
        ("next_alarm", True, "5 engine, 2 truck, 1 medic"),
        ("next_alarm", False, "5 engine, 2 truck, 3 tanker, 1 medic"),
        ("fire_task_force", True, "2 engine, 1 special_service, 1 chief"),
        ("tanker_task_force", False, "1 engine, 3 tanker, 1 brush, 1 chief"),
        ("brush_task_force", True, "1 engine, 3 brush, 1 tanker, 1 medic, 1 chief"),
        ("hazmat", True, "2 engine, 1 special_service, 1 medic, 1 hazmat, 1 chief"),
        ("atr", True, "1 engine, 1 medic, 1 ambulance, 1 atr, 1 brush, 1 atv, 1 chief"),
        ("inaccessible_person", True, "1 engine, 1 special_service, 1 medic, 1 chase_car, 1 atv, 1 chief"),
    ],
)
def test_each_package_has_its_complement_however_often_it_is_asked_for(package, hydrants, complement):
    fire = Fire(hydrants=hydrants)
    for at in ("5:00", "9:00"):
        fire.record(at, "request", package=package)
    assert [each["needs"] for each in fire.board().requests] == [needs(complement)] * 2


EMS = (
    "2 medic, 3 ambulance, 1 chase_car, 2 staff_assist, 1 chief",
    "4 medic, 6 ambulance, 2 chase_car, 4 staff_assist, 1 mab, 1 mcsu, 1 bus, 1 chief",
    "7 medic, 8 ambulance, 2 chase_car, 6 staff_assist, 2 mab, 2 mcsu, 2 bus, 1 chief",
)


@pytest.mark.parametrize(
    ("level", "counts"), [(1, (1, 4, 5, 10)), (2, (11, 25)), (3, (26, 50, 51, 400))], ids=str
)
def test_an_ems_task_force_is_sized_by_its_patients_or_its_level(level, counts):
    fire = Fire()
    fire.record("5:00", "request", package="ems_task_force", level=level)
    for patients in counts:
        fire.record("5:00", "request", package="ems_task_force", patients=patients)
    assert [each["needs"] for each in fire.board().requests] == [needs(EMS[level - 1])] * (len(counts) + 1)


@pytest.mark.parametrize(
    ("call_type", "hydrants", "complement"),
    [
        ("house_fire", True, "5 engine, 1 truck, 1 medic, 1 chief"),
        ("building_fire", True, "5 engine, 1 truck, 1 special_service, 1 medic, 1 chief"),
        ("house_fire", False, "5 engine, 1 water_supply, 3 tanker, 1 truck, 1 medic, 1 chief"),
        (
            "building_fire",
            False,
            "5 engine, 1 water_supply, 3 tanker, 1 truck, 1 special_service, 1 medic, 1 chief",
        ),
        ("vehicle_fire", False, "1 engine"),
    ],
)
def test_the_first_alarm_is_the_cue_cards(call_type, hydrants, complement):
    assert Fire(call_type=call_type, hydrants=hydrants).board().first_alarm["needs"] == needs(complement)


def test_tiles_take_the_colours_of_the_collector_rings():
    rings = {"engine": "blue", "truck": "red", "medic": "yellow", "rescue_squad": "green", "brush": "black"}
    rings |= {"chief": "white", "utility": "orange", "hazmat": "orange"}
    assert {key: Fire().profile[Apparatus].types[key].colour for key in rings} == rings


def test_every_duty_has_a_cue_card():
    duties = Fire().profile[Duties]
    assert all(duty.cues for duty in (*duties.standard.values(), *duties.without_hydrants.values()))


@pytest.mark.parametrize("profile", ["generic", "schuylkill", "arcadia"])
def test_other_profiles_have_no_complements_staffing_or_duties(profile):
    fire = Fire(profile=profile, call_type="house_fire")
    fire.record("4:00", "size_up", unit="E1", conditions="fire")
    fire.record("5:00", "request", package="next_alarm")
    fire.record("6:00", "request", package="next_alarm", needs={"engine": 2})
    board = fire.board()
    assert [each["needs"] for each in board.requests] == [{}, {"engine": 2}]
    assert (board.staffing["required"], board.first_alarm["needs"], fire.crew("E1").duty) == (None, {}, None)
    assert "rid_due" not in fire.alerts()
