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


def held(fire):
    return {crew["unit"]: crew["duty"] for crew in fire.board().crews}


def test_a_swap_exchanges_two_duties_and_moves_nobody_else():
    fire = Fire()
    arriving(fire, "E1 E2 E3")
    swap = fire.record("9:00", "duty", unit="E3", duty="engine_1")
    fire.record("10:00", "status", unit="E4", status="on_scene")
    assert held(fire) == {"E1": "engine_3", "E2": "engine_2", "E3": "engine_1", "E4": "engine_4"}
    fire.record(None, "strike", entry=swap)
    assert fire.crew("E1").duty == "engine_1"


def test_a_duty_given_up_goes_to_the_next_arrival():
    fire = Fire()
    arriving(fire, "E1 E2")
    fire.record("9:00", "duty", unit="E1", duty="engine_5")
    fire.record("10:00", "status", unit="E3", status="on_scene")
    assert held(fire) == {"E1": "engine_5", "E2": "engine_2", "E3": "engine_1"}


@pytest.mark.parametrize(("status", "duty"), [("responding", "engine_2"), ("cancelled", "engine_1")])
def test_a_duty_is_kept_for_a_unit_on_the_way_unless_it_is_cancelled(status, duty):
    fire = Fire()
    fire.record("1:00", "status", unit="E1", status="responding")
    fire.record("2:00", "duty", unit="E1", duty="engine_1")
    fire.record("3:00", "status", unit="E1", status=status)
    assert arriving(fire, "E2") == duty


def test_a_unit_moved_off_the_rid_joins_the_order_even_after_a_swap():
    fire = Fire()
    fire.record("1:00", "request", package="rid")
    fire.record("2:00", "status", unit="E6", status="dispatched")
    arriving(fire, "E6 E1 E2")
    fire.record("8:00", "duty", unit="E1", duty="engine_2")
    fire.record("9:00", "fill", unit="E6", request="first_alarm")
    assert held(fire) == {"E6": "engine_3", "E1": "engine_2", "E2": "engine_1"}
