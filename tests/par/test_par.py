import pytest

from tests.support.fire import moment


def test_the_roll_holds_everyone_who_could_be_in_harms_way(working):
    for unit, status in {"E1": "staged", "E2": "rehab", "E3": "released", "TT1": "on_scene"}.items():
        working.record("6:00", "status", unit=unit, status=status)
    working.record("6:00", "command", unit="C9")
    working.record("6:00", "assign", unit="E4", task="pump")
    working.record("6:00", "assign", unit="E5", task="water_supply")
    working.record("6:00", "attach", unit="U8", to="E91")
    working.record("6:00", "entry", unit="TT2", count=2)
    working.record("7:00", "exit", unit="TT2", count=2)
    working.record("7:00", "status", unit="E91", status="released")
    working.record("7:00", "mayday", unit="TT3")
    working.record("8:00", "par_start")
    assert working.roll() == dict.fromkeys(["E91", "E2", "TT2", "TT3"], "waiting")


def test_crews_join_and_leave_an_open_roll(working):
    working.record("8:00", "par_start")
    working.record("8:10", "status", unit="T2", status="on_scene")
    working.record("8:20", "status", unit="T2", status="released")
    assert [list(working.roll(at)) for at in ("8:10", "8:20")] == [["E91", "T2"], ["E91"]]


@pytest.mark.parametrize(
    ("kind", "fields"), [("attach", {"to": "E91"}), ("split", {"crew": "E91", "count": 1})]
)
def test_a_crew_that_gains_people_is_asked_again(working, kind, fields):
    working.record("6:00", "entry", unit="T2", count=2)
    working.record("8:00", "par_start")
    working.record("8:10", "par_answer", unit="E91", count=3)
    working.record("8:20", kind, unit="T2", **fields)
    assert (working.roll("8:10")["E91"], working.roll()["E91"]) == ("ok", "waiting")


def test_a_join_logged_twice_does_not_throw_away_the_answer(working):
    working.record("8:00", "par_start")
    working.record("8:10", "attach", unit="U8", to="E91")
    working.record("8:20", "par_answer", unit="E91", count=3)
    working.record("8:30", "attach", unit="U8", to="E91", by="aide")
    assert working.roll() == {"E91": "ok"}


@pytest.mark.parametrize(
    ("out", "count", "result"),
    [
        (0, 2, "short"),
        (0, 3, "ok"),
        (0, 4, "over"),
        (3, 2, "short"),
        (3, 3, "ok"),
        (3, 4, "ok"),
        (3, 5, "over"),
    ],
)
def test_an_answer_is_judged_against_the_expected_number(working, out, count, result):
    working.record("7:00", "exit", unit="E91", count=out)
    working.par("8:00", E91=count)
    assert working.roll() == {"E91": result}
    assert ("count_mismatch:E91" in working.alerts()) is (result != "ok")
    assert ("mayday_required:E91" in working.alerts()) is (result == "short")


@pytest.mark.parametrize(("count", "result"), [(0, "short"), (1, "ok"), (9, "ok")])
def test_with_no_expected_number_any_answer_but_none_will_do(fire, count, result):
    fire.par("8:00", E91=count)
    assert fire.roll() == {"E91": result}


def test_one_crew_over_does_not_make_up_for_another_short(working):
    working.record("6:00", "entry", unit="T2", count=2)
    working.par("8:00", E91=2, T2=3)
    assert {"mayday_required:E91", "count_mismatch:T2"} <= working.alerts().keys()


def test_starting_an_open_par_again_changes_nothing_until_something_new_happens(working):
    working.record("8:00", "par_start")
    working.record("8:10", "par_answer", unit="E91", count=3)
    working.record("8:20", "par_start", by="aide")
    working.record("8:30", "hazard", event="flashover")
    working.record("8:40", "par_start")
    assert (working.roll("8:30"), working.roll()) == ({"E91": "ok"}, {"E91": "waiting"})


def test_a_silent_crew_needs_a_mayday_until_it_answers_in_full(working):
    working.par("8:00")
    working.record("9:00", "par_answer", unit="E91", count=2)
    working.record("9:30", "par_answer", unit="E91", count=3)
    assert working.stands("mayday_required:E91", "7:59", "8:00", "9:00", "9:30") == ["8:00", "9:00"]
    assert working.roll() == {"E91": "ok"}


def test_releasing_a_silent_crew_does_not_account_for_it(fire):
    fire.par("8:00")
    fire.record("9:00", "status", unit="E91", status="released")
    assert "mayday_required:E91" in fire.alerts()


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        ("evacuate", {}),
        ("withdraw", {}),
        ("mayday", {}),
        ("hazard", {"event": "collapse"}),
        ("mode", {"mode": "defensive"}),
        ("all_clear", {"mode": "defensive"}),
    ],
)
def test_only_a_par_begun_after_the_event_answers_for_it(working, kind, fields):
    working.record("6:00", "mode", mode="offensive")
    working.record("7:00", "par_start")
    working.record("7:30", kind, **fields)
    working.record("8:00", "par_end")
    working.record("9:00", "par_start")
    working.record("9:30", "par_end")
    assert working.stands("par_required", "7:29", "7:30", "8:00", "9:00", "9:30") == ["7:30", "8:00", "9:00"]


@pytest.mark.parametrize(("was", "required"), [("transitional", True), ("investigating", False)])
def test_going_defensive_needs_a_par_only_after_an_attack(fire, was, required):
    fire.record("6:00", "mode", mode=was)
    fire.record("7:00", "mode", mode="defensive")
    assert ("par_required" in fire.alerts()) is required


def test_a_par_falls_due_on_the_second_from_the_first_entry_then_from_the_last_par(working):
    working.record("10:00", "entry", unit="T2", count=2)
    working.record("21:00", "par_start")
    working.record("22:00", "par_end")
    assert working.stands("par_due", "19:59", "20:00", "21:00", "36:59", "37:00") == ["20:00", "37:00"]
    assert working.alerts("40:00")["par_due"].since == moment("37:00")


def test_the_par_interval_starts_again_when_an_empty_building_is_entered(working):
    working.record("10:00", "exit", unit="E91", count=3)
    working.record("30:00", "entry", unit="T2", count=2)
    assert working.stands("par_due", "25:00", "44:59", "45:00") == ["45:00"]


def test_no_par_falls_due_once_the_whole_incident_is_under_control(working):
    working.record("21:00", "benchmark", name="under_control", place="floor 1")
    working.record("22:00", "benchmark", name="under_control")
    assert working.stands("par_due", "21:00", "22:00") == ["21:00"]


def test_a_par_left_open_three_minutes_is_overdue(working):
    working.record("8:00", "par_start")
    working.record("12:00", "par_end")
    assert working.stands("par_overdue", "10:59", "11:00", "12:00") == ["11:00"]
    assert working.alerts("11:30")["par_overdue"].since == moment("11:00")
