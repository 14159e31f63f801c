import pytest

from command_board.incident.worksheet.replacements import replacements_due
from tests.support.fire import Fire


@pytest.fixture
def fire():
    fire = Fire(call_type="house_fire")
    for unit in ("E1", "E2", "M9"):
        fire.record("0:00", "status", unit=unit, status="dispatched", staffing=2)
    return fire


def due(fire):
    return {each.unit: each.need for each in replacements_due(fire.sheets())}


def test_a_unit_that_fails_to_respond_leaves_its_seat_until_another_is_sent(fire):
    for unit in ("E1", "E2"):
        fire.record("5:00", "status", unit=unit, status="failed_to_respond")
    assert (due(fire), fire.board().staffing["responding"]) == ({"E1": "engine", "E2": "engine"}, 2)
    assert fire.board().first_alarm["outstanding"]["engine"] == 5
    fire.record("6:00", "status", unit="ET3", status="dispatched")
    assert due(fire) == {"E2": "engine"}
    fire.record("7:00", "request", package="special_call", needs={"engine": 1}, in_place_of="E2")
    fire.record("8:00", "status", unit="E4", status="dispatched")
    assert (due(fire), fire.board().first_alarm["outstanding"]["engine"]) == ({}, 3)


@pytest.mark.parametrize(
    ("kind", "fields", "replaced"),
    [
        ("entry", {"count": 2}, True),
        ("assign", {"task": "fire_attack"}, True),
        ("attach", {"to": "E1"}, True),
        ("assign", {"task": "two_out"}, False),
        ("assign", {"task": "medical"}, False),
    ],
)
def test_a_medic_used_for_suppression_is_replaced(fire, kind, fields, replaced):
    fire.record("6:00", kind, unit="M9", **fields)
    assert due(fire) == ({"M9": "medic"} if replaced else {})
    fire.record("7:00", "status", unit="M8", status="dispatched")
    assert due(fire) == {}


def test_an_engine_tanker_takes_whichever_seat_on_the_first_alarm_is_empty():
    fire = Fire(call_type="building_fire", hydrants=False)
    for unit in ["ET1", "E1", "E2", "E3", "E4", "E5", "T1", "T2", "TT1", "M1"]:
        fire.record("1:00", "status", unit=unit, status="responding")
    assert fire.board().first_alarm["outstanding"] == {"water_supply": 1, "tanker": 1, "chief": 1}
