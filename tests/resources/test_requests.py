import pytest

from tests.support.fire import Fire, an_id


def outstanding(fire):
    return [request["outstanding"] for request in fire.board().requests]


@pytest.mark.parametrize(
    ("unit", "need", "met"),
    [
        ("T2", "special_service", True),
        ("RS6", "special_service", True),
        ("M9", "ambulance", True),
        ("ET2", "engine", True),
        ("ET2", "tanker", True),
        ("BC1", "chief", True),
        ("A9", "medic", False),
        ("RS6", "truck", False),
        ("TT1", "engine", False),
    ],
)
def test_which_unit_meets_which_need(unit, need, met):
    fire = Fire()
    fire.record("5:00", "request", package="special_call", needs={need: 1})
    fire.record("6:00", "status", unit=unit, status="responding")
    assert outstanding(fire) == [{} if met else {need: 1}]


def test_medics_fill_the_als_places_before_the_ambulances():
    fire = Fire()
    fire.record("5:00", "request", package="special_call", needs={"ambulance": 3, "medic": 2})
    for unit in ("M1", "M2", "M3"):
        fire.record("6:00", "status", unit=unit, status="dispatched")
    assert outstanding(fire) == [{"ambulance": 2}]


def test_a_unit_fills_the_oldest_open_need_and_cancelling_it_opens_that_again():
    fire = Fire()
    for at in ("5:00", "5:30"):
        fire.record(at, "request", package="special_call", needs={"engine": 1})
    fire.record("6:00", "status", unit="E1", status="dispatched")
    assert outstanding(fire) == [{}, {"engine": 1}]
    fire.record("7:00", "status", unit="E1", status="cancelled")
    assert outstanding(fire) == [{"engine": 1}, {"engine": 1}]


def test_a_unit_known_before_the_request_or_first_seen_on_scene_fills_nothing():
    fire = Fire()
    fire.record("1:00", "status", unit="E1", status="dispatched")
    fire.record("5:00", "request", package="special_call", needs={"engine": 1})
    fire.record("6:00", "status", unit="E1", status="responding")
    fire.record("6:00", "status", unit="E2", status="on_scene")
    assert outstanding(fire) == [{"engine": 1}]


def test_a_status_may_say_which_request_a_unit_fills():
    fire = Fire()
    fire.record("5:00", "request", package="special_call", needs={"engine": 1})
    second = fire.record("5:30", "request", package="special_call", needs={"engine": 1})
    fire.record("6:00", "status", unit="E1", status="dispatched", request="first_alarm")
    fire.record("6:00", "status", unit="E2", status="dispatched", request=second)
    fire.record("6:30", "status", unit="E2", status="responding", request=second)
    assert outstanding(fire) == [{"engine": 1}, {}]


def test_a_unit_fills_a_request_that_arrives_after_its_status():
    fire = Fire()
    fire.record("6:00", "status", unit="E1", status="dispatched", request=an_id(1))
    fire.record("7:00", "request", id=an_id(1), package="special_call", needs={"engine": 2})
    assert outstanding(fire) == [{"engine": 1}]


def test_a_corrected_request_is_known_by_either_id():
    fire = Fire()
    first = fire.record("5:00", "request", package="special_call", needs={"engine": 1})
    second = fire.record(None, "request", package="special_call", needs={"engine": 3}, replaces=first)
    fire.record("6:00", "status", unit="E1", status="dispatched", request=first)
    fire.record("6:00", "status", unit="E2", status="dispatched", request=second)
    assert outstanding(fire) == [{"engine": 1}]


@pytest.mark.parametrize(("patients", "medics"), [(None, 2), (10, 2), (11, 4), (25, 4), (26, 7), (80, 7)])
def test_an_ems_task_force_is_sized_by_its_patients(patients, medics):
    fire = Fire()
    fire.record("5:00", "request", package="ems_task_force", patients=patients)
    assert fire.board().requests[0]["needs"]["medic"] == medics


def test_the_next_alarm_needs_level_2_staging():
    fire = Fire()
    fire.record("5:00", "request", package="rid")
    fire.record("6:00", "request", package="next_alarm")
    fire.record("7:00", "staging", level=1)
    fire.record("8:00", "staging", level=2)
    fire.record("9:00", "staging", level=1)
    assert fire.stands("staging_needed", "5:00", "6:00", "7:00", "8:00", "9:00") == ["6:00", "7:00"]
