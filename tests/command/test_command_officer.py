import pytest

from tests.support.fire import Fire, moment

ALERT = "no_command_officer"


def test_a_sixth_unit_with_no_chief_raises_it_and_a_chief_on_the_way_ends_it():
    fire = Fire(call_type="house_fire")
    for number in range(1, 7):
        fire.record(f"{number}:00", "status", unit=f"E{number}", status="responding")
    fire.record("7:00", "status", unit="BC1", status="responding")
    fire.record("8:00", "status", unit="BC1", status="cancelled")
    assert fire.stands(ALERT, "5:00", "6:00", "7:00", "8:00") == ["6:00", "8:00"]


def test_it_is_raised_at_the_very_hour():
    fire = Fire(call_type="brush_fire")
    fire.record("5:00", "status", unit="E1", status="on_scene")
    assert fire.stands(ALERT, "59:59", "60:00") == ["60:00"]
    assert fire.alerts("61:00")[ALERT].since == moment("60:00")


def test_a_special_operation_needs_a_chief_from_its_first_unit():
    fire = Fire(call_type="hazmat")
    fire.record("1:00", "status", unit="E1", status="responding")
    assert fire.stands(ALERT, "0:30", "1:00") == ["1:00"]


@pytest.mark.parametrize("profile", ["carroll", "schuylkill", "arcadia", "generic"])
def test_a_long_medical_call_stays_quiet(profile):
    fire = Fire(profile=profile, call_type="medical")
    fire.record("5:00", "status", unit="M1", status="on_scene")
    assert not fire.alerts("90:00")


def test_a_long_investigation_stays_quiet_until_it_is_a_fire():
    fire = Fire(call_type="chimney_fire")
    fire.record("4:00", "size_up", unit="E23", conditions="nothing")
    fire.record("70:00", "benchmark", name="working_incident")
    assert fire.stands(ALERT, "69:00", "70:00") == ["70:00"]
