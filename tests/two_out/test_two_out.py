import pytest


@pytest.mark.parametrize(
    ("unit", "staffing", "task", "count", "enough"),
    [
        ("M9", 2, "two_out", None, True),
        ("M9", None, "two_out", None, False),
        ("M9", 4, "two_out", 1, False),
        ("M9", 4, "search", None, False),
        ("E1", 2, "two_out", None, False),
        ("E1", 3, "Two-out", None, True),
        ("E1", 2, "two_out", 2, True),
        ("E1", 2, "RIC", None, True),
    ],
)
def test_two_must_stand_by_and_the_pump_operator_is_not_one(working, unit, staffing, task, count, enough):
    working.record("6:00", "status", unit=unit, status="on_scene", staffing=staffing)
    working.record("6:00", "assign", unit=unit, task=task, count=count)
    assert working.stands("two_out", "4:59", "5:00", "6:00") == (["5:00"] if enough else ["5:00", "6:00"])


@pytest.mark.parametrize(
    ("kind", "fields", "gone"),
    [
        ("entry", {}, True),
        ("assign", {"task": "search"}, True),
        ("status", {"status": "rehab"}, True),
        ("command", {"style": "strategic"}, True),
        ("command", {"style": "tactical"}, False),
        ("assign", {"place": "side charlie"}, False),
    ],
)
def test_a_ric_given_other_work_must_be_replaced(working, kind, fields, gone):
    working.record("6:00", "assign", unit="T2", task="ric", count=3)
    working.record("7:00", kind, unit="T2", **fields)
    assert working.stands("no_ric", "5:00", "6:00", "7:00") == (["7:00"] if gone else [])


def test_a_ric_that_has_been_in_is_not_the_ric_when_it_comes_out(working):
    working.record("6:00", "assign", unit="T2", task="ric", count=3)
    working.record("7:00", "entry", unit="T2", count=3)
    working.record("9:00", "exit", unit="T2", count=3)
    assert {"no_ric", "two_out"} <= working.alerts().keys()


def test_a_mayday_calls_for_a_ric_while_people_are_inside(working):
    working.record("7:00", "mayday")
    working.record("8:00", "exit", unit="E91", count=3)
    assert working.stands("no_ric", "6:59", "7:00", "8:00") == ["7:00"]


def test_ric_crews_are_short_below_three_in_all(fire):
    fire.record("6:00", "assign", unit="M9", task="ric", count=2)
    fire.record("7:00", "assign", unit="U8", task="ric", count=1)
    assert fire.stands("ric_short", "5:59", "6:00", "7:00") == ["6:00"]
