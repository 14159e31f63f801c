"""What has gone wrong at real fires must be hard to miss, and a call that goes well must be quiet."""

import pytest

from accountability.steps.rules import Ticks
from command_board.engine.subjects import SUBJECTS
from fireground.refusals import RefusedError
from fireground.screen import BOARD, REMEDIES
from tests.support.fire import Fire, moment


def actions(fire, code):
    strip = (each.context for each in BOARD.fragments(fire.sheets()) if each.id.startswith("alert-"))
    return {a.label: a for each in strip if each["alert"].rule.code == code for a in each["actions"]}


def test_a_silent_crew_is_not_assumed_to_be_with_someone_else(working):
    working.record("5:30", "entry", unit="T2", count=2, place="floor 1")
    working.record("8:00", "par_start")
    working.record("8:10", "par_answer", unit="T2", count=2, supervisor="Division 1")
    working.record("8:30", "par_end")
    assert working.board().alerts[0]["code"] == "mayday_required"
    working.record("8:40", **actions(working, "mayday_required")["Declare MAYDAY"].record)
    assert working.alerts()["mayday"].text == "MAYDAY. E91 · not answering · Floor 1"


def test_a_ric_given_other_work_is_missed_at_once_and_again_at_a_mayday(working):
    working.record("5:10", "assign", unit="E71", task="ric", count=4)
    working.record("7:00", "assign", unit="E71", task="ventilation")
    working.record("7:10", "acknowledge", code="no_ric")
    working.record("9:00", "mayday")
    assert working.stands("no_ric", "6:59", "7:00") == ["7:00"]
    assert [working.alerts(at)["no_ric"].acknowledged_by for at in ("8:59", "9:00")] == ["chief", None]


def test_a_second_mayday_from_the_rescuers_gets_its_own_clock_sheet_and_alarms(working):
    working.record("5:10", "assign", unit="E71", task="ric", count=4)
    first = working.record("7:00", "mayday", unit="E91")
    working.record("7:30", "entry", unit="E71", count=4, place="floor 1")
    working.record("7:40", "acknowledge", code="mayday", unit="E91", about=first)
    for code in ("par_required", "next_alarm_due", "no_ric"):
        working.record("7:40", "acknowledge", code=code)
    assert working.stands("work_cycle:E71", "22:29", "22:30") == ["22:30"]
    second = working.record("24:00", "mayday", unit="E71", what="low air")
    alerts = working.alerts()
    assert [alerts[f"mayday:{unit}"].since for unit in ("E91", "E71")] == [moment("7:00"), moment("24:00")]
    assert not any(
        alerts[code].acknowledged_by for code in ("mayday:E71", "par_required", "next_alarm_due", "no_ric")
    )
    assert alerts["par_required"].since == moment("7:00")
    assert [bool(working.sheets()[Ticks].of(each, "deployed")) for each in (first, second)] == [True, False]


def test_a_mayday_cleared_on_a_mistaken_identity_reopens_on_its_first_clock(working):
    mayday = working.record("7:00", "mayday", unit="E91")
    working.record("7:05", "acknowledge", code="mayday", unit="E91", about=mayday)
    working.record("9:00", "safety_step", worksheet="mayday", mayday=mayday, step="extricated")
    working.par("10:00", E91=3)
    working.record("10:30", "mayday_clear", mayday=mayday)
    working.record("12:00", "mayday_reopen", mayday=mayday, reason="It was another member")
    alert = working.alerts()["mayday"]
    assert (alert.since, alert.acknowledged_by) == (moment("7:00"), None)
    assert "par_required" in working.alerts()
    assert not working.sheets()[Ticks].of(mayday, "extricated")
    with pytest.raises(RefusedError, match="No PAR"):
        working.record("12:30", "mayday_clear", mayday=mayday)


def test_a_crew_that_is_over_does_not_hide_one_that_is_short(working):
    working.record("5:30", "entry", unit="T2", count=2)
    working.par("8:00", E91=2, T2=3)
    assert {"mayday_required:E91", "count_mismatch:E91", "count_mismatch:T2"} <= working.alerts().keys()


def test_a_mayday_from_a_riding_position_on_an_empty_board_has_a_whole_worksheet():
    fire = Fire()
    mayday = fire.record("7:00", "mayday", who="Engine 9 nozzle")
    card = next(each.context for each in BOARD.fragments(fire.sheets()) if each.id == f"mayday-{mayday}")
    assert fire.board().alerts[0]["text"] == "MAYDAY. Engine 9 nozzle"
    assert "the MAYDAY is Engine 9 nozzle" in card["announcements"][-1].say
    assert [len(card[part]) for part in ("members", "deployed", "command")] == [1, 1, 12]


def test_every_accountability_alert_offers_an_action():
    assert {rule.code for subject in SUBJECTS for rule in subject.alerts} <= REMEDIES.keys()


@pytest.mark.parametrize(("choice", "inside"), [("Same report", 2), ("Two reports", 1)])
def test_a_report_logged_twice_is_settled_either_way_in_one_tap(working, choice, inside):
    working.record("9:00", "exit", unit="E91", count=1)
    working.record("9:10", "exit", unit="E91", count=1, by="aide")
    working.record(
        None, **{k: v for k, v in actions(working, "possible_duplicate")[choice].record.items() if k != "at"}
    )
    assert working.board().inside == inside
    assert "possible_duplicate" not in working.alerts()


def ever_raised(fire, minutes):
    return {code for second in range(0, minutes * 60, 15) for code in fire.alerts(f"0:{second}")}


def test_a_well_run_house_fire_raises_nothing():
    fire = Fire(call_type="house_fire")
    for unit in ("E91", "E131", "E71", "E54", "TW3", "RS6", "E81", "C9"):
        fire.record("1:00", "status", unit=unit, status="responding", staffing=4)
    fire.record("4:00", "request", package="rid")
    fire.record("4:00", "size_up", unit="E91", stories=2, conditions="fire")
    fire.record("4:10", "command", unit="C9", name="Bethel Rd")
    fire.record("5:00", "report_360", basement="clear")
    fire.record("5:00", "mode", mode="offensive")
    fire.record("5:30", "assign", unit="E71", task="ric")
    for unit in ("E91", "TW3"):
        fire.record("6:00", "entry", unit=unit, count=3, place="floor 2")
    fire.record("7:00", "benchmark", name="water_supply")
    fire.record("8:00", "benchmark", name="fire_located", place="floor 2")
    fire.par("15:00", E91=3, TW3=3, E71=4)
    fire.record("18:00", "benchmark", name="under_control")
    for unit in ("E91", "TW3"):
        fire.record("20:00", "exit", unit=unit, count=3)
    assert ever_raised(fire, 45) == set()


def test_a_long_investigation_with_nothing_showing_raises_nothing():
    fire = Fire()
    fire.record("4:00", "size_up", unit="E91", conditions="nothing")
    fire.record("4:10", "mode", mode="investigating")
    fire.record("5:00", "entry", unit="E91", count=1, place="floor 1", exception="no_idlh")
    fire.record("35:00", "exit", unit="E91", count=1)
    assert ever_raised(fire, 45) == set()


def test_a_medical_call_raises_nothing():
    fire = Fire()
    for status in ("responding", "on_scene"):
        fire.record("3:00", "status", unit="M9", status=status, staffing=2)
    fire.record("4:00", "assign", unit="M9", task="medical", place="floor 2")
    fire.record("30:00", "status", unit="M9", status="released")
    assert ever_raised(fire, 45) == set()
