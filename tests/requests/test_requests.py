import pytest

from fireground.screen import BOARD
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


def test_a_cancelled_alarm_wants_nothing_and_lowers_the_level():
    fire = Fire()
    second = fire.record("5:00", "request", package="next_alarm")
    assert fire.board().alarm_level == 2
    fire.record("6:00", "request_cancel", request=second)
    fire.record("7:00", "status", unit="E1", status="dispatched")
    assert (fire.board().alarm_level, outstanding(fire), fire.crew("E1").request) == (1, [{}], None)
    assert "staging_needed" not in fire.alerts()
    for at in ("8:00", "9:00"):
        fire.record(at, "request", package="next_alarm")
    assert [each["label"] for each in fire.board().requests] == ["2nd alarm", "2nd alarm", "3rd alarm"]


def test_a_cancellation_waits_for_its_request():
    fire = Fire()
    fire.record("6:00", "request_cancel", request=an_id(1))
    fire.record("7:00", "request", id=an_id(1), package="rid")
    assert outstanding(fire) == [{}]


def test_two_units_on_the_wrong_requests_can_be_exchanged_in_either_order():
    fire = Fire()
    first, second = (
        fire.record("5:00", "request", package="special_call", needs={"engine": 1}) for _ in "12"
    )
    for unit in ("E1", "E2"):
        fire.record("6:00", "status", unit=unit, status="responding")
    fire.record("7:00", "fill", unit="E1", request=second)
    assert outstanding(fire) == [{"engine": 1}, {}]
    fire.record("7:00", "fill", unit="E2", request=first)
    assert (outstanding(fire), fire.crew("E1").status) == ([{}, {}], "responding")


@pytest.mark.parametrize(
    ("fields", "still"),
    [
        ({"status": "responding", "type": "tanker"}, {"engine": 1}),
        ({"status": "failed_to_respond"}, {"engine": 1, "tanker": 1}),
        ({"status": "in_service"}, {"engine": 1, "tanker": 1}),
    ],
)
def test_a_unit_that_turns_back_or_changes_type_gives_up_its_need(fields, still):
    fire = Fire()
    fire.record("5:00", "request", package="special_call", needs={"engine": 1, "tanker": 1})
    fire.record("6:00", "status", unit="ET1", status="dispatched")
    fire.record("7:00", "status", unit="ET1", **fields)
    assert outstanding(fire) == [still]


def card(fire):
    return next(each.context for each in BOARD.fragments(fire.sheets()) if each.slot == "request-cards")


@pytest.mark.parametrize(
    ("profile", "fields", "words"),
    [
        ("carroll", {"package": "rid"}, "Elm Command to Carroll, requesting the RID."),
        ("carroll", {"package": "special_call", "needs": {"bus": 2}}, "special call 2 passenger buses."),
        ("carroll", {"package": "ems_task_force", "patients": 12}, "an EMS task force, MCI 1, 12 patients."),
        ("arcadia", {"package": "next_alarm", "needs": {"engine": 3}}, "requesting a 2nd alarm, 3 engines."),
    ],
)
def test_a_request_gives_the_words_to_say(profile, fields, words):
    fire = Fire(profile=profile)
    fire.record("4:00", "command", unit="E1", name="Elm")
    fire.record("5:00", "request", **fields)
    assert card(fire)["say"].endswith(words)


@pytest.mark.parametrize(("patients", "outside"), [(4, True), (5, False), (50, False), (51, True)])
def test_patients_outside_the_table_are_pointed_out(patients, outside):
    fire = Fire()
    fire.record("5:00", "request", package="ems_task_force", patients=patients)
    assert card(fire)["outside_table"] is outside


def test_a_request_in_words_stays_in_view_until_a_unit_is_put_on_it():
    fire = Fire()

    def in_view():
        return [each.id for each in BOARD.fragments(fire.sheets()) if each.slot == "requests"]

    request = fire.record("5:00", "request", package="special_call", wanted="the air unit")
    assert in_view() == [f"request-{request}"]
    fire.record("6:00", "status", unit="Air 1", status="responding", request=request)
    assert in_view() == []


@pytest.mark.parametrize(
    ("statuses", "wanted"),
    [
        ("cancelled released", {"engine": 1}),
        ("in_service released", {"engine": 1}),
        ("on_scene cancelled in_quarters", {"engine": 1}),
        ("cancelled responding released", {}),
        ("on_scene in_service", {}),
    ],
)
def test_a_need_that_opened_again_stays_open_as_its_unit_goes_home(statuses, wanted):
    fire = Fire()
    fire.record("5:00", "request", package="special_call", needs={"engine": 1})
    for status in ("responding", *statuses.split()):
        fire.record("6:00", "status", unit="E1", status=status)
    assert outstanding(fire) == [wanted]


def test_a_unit_whose_type_is_given_later_fills_a_need_from_before_it_was_first_seen():
    fire = Fire()
    fire.record("4:00", "status", unit="X1", status="dispatched")
    fire.record("5:00", "request", package="special_call", needs={"hazmat": 2, "engine": 1})
    for unit in ("X2", "E3"):
        fire.record("6:00", "status", unit=unit, status="dispatched")
    fire.record("7:00", "request", package="special_call", needs={"tanker": 1})
    for unit, kind in {"X1": "hazmat", "X2": "hazmat", "E3": "tanker"}.items():
        fire.record("8:00", "status", unit=unit, status="responding", type=kind)
    assert outstanding(fire) == [{"hazmat": 1, "engine": 1}, {"tanker": 1}]
