import pytest


def test_a_crew_is_still_inside_until_its_last_member_is_out(working):
    working.record("7:00", "evacuate")
    working.record("7:30", "can", unit="E91", place="side alpha")
    working.record("8:00", "exit", unit="E91", count=2)
    working.record("9:00", "exit", unit="E91", count=1)
    assert working.stands("still_inside:E91", "6:59", "7:00", "8:00", "9:00") == ["7:00", "8:00"]


@pytest.mark.parametrize(("kind", "fields"), [("entry", {}), ("can", {}), ("par_answer", {"count": 3})])
def test_after_the_all_clear_a_crew_that_stayed_in_must_itself_be_heard(working, kind, fields):
    working.record("7:00", "evacuate")
    working.record("8:00", "all_clear", mode="offensive")
    working.record("8:30", "assign", unit="E91", place="floor 2")
    working.record("9:00", kind, unit="E91", **fields)
    assert working.stands("still_inside:E91", "8:00", "8:30", "9:00") == ["8:00", "8:30"]


@pytest.mark.parametrize(("kind", "alarm"), [("mode", True), ("all_clear", False)])
def test_only_an_all_clear_permits_going_back_in(fire, kind, alarm):
    fire.record("7:00", "evacuate")
    fire.record("8:00", kind, mode="offensive")
    fire.record("9:00", "entry", unit="E91", count=2, exception="rescue")
    assert ("still_inside:E91" in fire.alerts()) is alarm


def test_a_withdrawal_ends_when_the_crew_itself_reports_from_the_place(working):
    working.record("6:00", "entry", unit="T2", count=2)
    working.record("7:00", "withdraw", units=["E91"], to="basement")
    working.record("7:20", "assign", unit="E91", place="basement")
    working.record("7:40", "can", unit="E91")
    working.record("8:00", "can", unit="E91", place="the cellar")
    assert working.stands("still_inside:E91", "7:00", "7:20", "7:40", "8:00") == ["7:00", "7:20", "7:40"]
    assert "still_inside:T2" not in working.alerts("7:00")


def test_a_withdrawal_that_names_nobody_is_for_all_inside(working):
    working.record("6:00", "entry", unit="T2", count=2)
    working.record("7:00", "withdraw")
    working.record("8:00", "exit", unit="T2", count=2)
    working.record("9:00", "entry", unit="T2", count=2)
    assert working.stands("still_inside:T2", "7:00", "9:00") == ["7:00"]
    assert "still_inside:E91" in working.alerts()


@pytest.mark.parametrize(
    ("fields", "alarm"),
    [
        ({}, True),
        ({"place": "floor 1"}, True),
        ({"exception": "no_idlh"}, True),
        ({"place": "exposure b"}, False),
        ({"exception": "rescue"}, False),
    ],
)
def test_nobody_belongs_inside_a_defensive_fire_but_in_an_exposure_or_for_a_rescue(fire, fields, alarm):
    fire.record("5:00", "entry", unit="E91", count=2, **fields)
    fire.record("6:00", "mode", mode="defensive")
    assert fire.stands("inside_defensive:E91", "5:59", "6:00") == (["6:00"] if alarm else [])
