import pytest

from tests.support.fire import Fire


def arriving(fire, units):
    for minute, unit in enumerate(units.split(), 5):
        fire.record(f"{minute}:00", "status", unit=unit, status="on_scene")
    return " ".join(str(fire.crew(unit).duty) for unit in units.split())


@pytest.mark.parametrize(
    ("units", "duties"),
    [
        ("E9 ET2 E1 E4 E3 E6", "engine_1 engine_2 engine_3 engine_4 engine_5 None"),
        ("T2 RS6 TW3 L1", "truck_1 rescue_squad_1 truck_2 None"),
        ("RS6 T2 RS7", "truck_1 truck_2 rescue_squad_1"),
        ("TT1 TT2 TT3 TT4", "tanker_1 tanker_2 tanker_3 None"),
        ("M9 C9 WS1 A9 M8", "medic_1 chief_1 water_supply_1 None None"),
    ],
)
def test_duties_go_by_order_of_arrival(units, duties):
    assert arriving(Fire(), units) == duties


def test_a_staged_engine_has_not_arrived_and_a_duty_sets_no_task():
    fire = Fire()
    fire.record("1:00", "status", unit="E1", status="staged")
    assert arriving(fire, "E2") == "engine_1"
    assert (fire.crew("E1").duty, fire.crew("E2").task) == (None, None)


def test_an_engine_tanker_given_as_a_tanker_takes_a_tankers_duty():
    fire = Fire()
    fire.record("1:00", "status", unit="ET2", status="responding", type="tanker")
    assert arriving(fire, "ET2 E1") == "tanker_1 engine_1"


def test_a_rid_engine_takes_no_place_in_the_order():
    fire = Fire()
    fire.record("1:00", "request", package="rid")
    fire.record("2:00", "status", unit="E6", status="dispatched")
    assert arriving(fire, "E6 E1") == "rid engine_1"


def test_an_arrival_logged_late_takes_its_true_place():
    fire = Fire()
    fire.record("6:00", "status", unit="E1", status="on_scene")
    assert arriving(fire, "E2") == "engine_1"
    assert fire.crew("E1").duty == "engine_2"


def test_a_profile_without_duties_gives_none():
    assert arriving(Fire(toml='[apparatus.prefixes]\nE = { type = "engine" }'), "E1") == "None"
