import pytest

from command_board.incident.building.rules import Building
from command_board.incident.command.reminders import reminders_end_at
from command_board.incident.reports.needs import Needs
from command_board.incident.worksheet.drafted_reports import final_report, progress_report
from tests.support.fire import Fire, moment


def open_needs(fire):
    return [(need.unit, need.what) for need in fire.sheets()[Needs].open()]


def test_a_need_outlasts_later_reports_and_a_correction_and_ends_only_when_met():
    fire = Fire()
    asked = fire.record("5:00", "can", unit="E91", needs="hooks")
    fire.record("6:00", "can", unit="E91", needs="Hooks")
    fire.record("7:00", "can", unit="E91", conditions="clearing")
    assert open_needs(fire) == [("E91", "hooks")]
    fire.record("8:00", "need_met", need=asked)
    fire.record("5:00", "can", replaces=asked, unit="E91", needs="hooks", conditions="heat")
    assert open_needs(fire) == []
    fire.record("9:00", "can", unit="E91", needs="hooks")
    assert open_needs(fire) == [("E91", "hooks")]


@pytest.mark.parametrize(
    ("asked", "ends"), [("relief", True), ("to be relieved soon", True), ("hooks, relief", False)]
)
def test_a_need_for_relief_alone_ends_when_the_whole_crew_is_out(asked, ends):
    fire = Fire()
    for unit in ("E21", "E22"):
        fire.record("5:00", "entry", unit=unit, count=3)
        fire.record("15:00", "can", unit=unit, needs=asked)
    both = [("E21", asked), ("E22", asked)]
    fire.record("16:00", "exit", unit="E21", count=2)
    assert open_needs(fire) == both
    last = fire.record("17:00", "exit", unit="E21", count=1)
    assert open_needs(fire) == (both[1:] if ends else both)
    fire.record("18:00", "strike", entry=last, reason="undone")
    assert open_needs(fire) == both


@pytest.mark.parametrize(
    ("said", "kept"),
    [("None", False), ("no needs at this time.", False), ("nothing", False), ("no water", True)],
)
def test_needing_nothing_is_not_a_need(said, kept):
    fire = Fire()
    fire.record("5:00", "can", unit="E91", needs=said)
    assert bool(open_needs(fire)) is kept


def test_each_priority_call_stands_until_it_is_acknowledged():
    fire = Fire()
    first = fire.record("5:00", "priority_traffic", unit="E91", text="fire below us")
    second = fire.record("5:10", "priority_traffic", unit="E91")
    fire.record("5:20", "acknowledge", code="priority_traffic", unit="E91", about=second)
    assert [alert["about"] for alert in fire.board().alerts] == [first]
    fire.record("5:30", "acknowledge", code="priority_traffic", unit="E91")
    fire.record("6:00", "priority_traffic", unit="E91")
    assert fire.stands("priority_traffic", "5:29", "5:30", "6:00") == ["5:29", "6:00"]


def test_handing_off_the_360_does_not_count_as_one():
    fire = Fire()
    fire.record("4:00", "no_360", unit="E91", given_to="E131")
    fire.record("5:00", "entry", unit="E91", count=2)
    fire.record("6:00", "report_360", unit="E131", basement="clear")
    fire.record("9:00", "report_360", unit="BC1", seen="fire on Charlie")
    assert fire.stands("entry_before_360", "5:00", "6:00", "9:00") == ["5:00"]
    building = fire.sheets()[Building]
    assert (building.walk_put_off, [walk.unit for walk in building.walks]) == (None, ["E131", "BC1"])


def test_the_progress_report_says_what_the_board_holds_in_the_departments_words():
    fire = Fire(profile="schuylkill", address="9 Elm St", call_type="house_fire")
    fire.record("4:00", "size_up", stories=2, half_story=True, construction=5, conditions="fire")
    fire.record("4:00", "command", unit="C33", name="Elm St")
    fire.record("5:00", "mode", mode="offensive")
    fire.record("6:00", "entry", unit="E33", count=3, place="division 2", task="fire_attack")
    fire.record("7:00", "benchmark", name="primary_negative", place="div 1")
    assert progress_report(fire.sheets()) == [
        "Elm St Command to SCCC, progress report for 9 Elm St.",
        "2½-story wood frame, fire showing at the size-up.",
        "Offensive mode.",
        "Primary search negative: Division 1.",
        "No primary search reported elsewhere.",
        "1 line stretched, 0 operating.",
        "3 people in the hazard zone.",
    ]
    fire.record("8:00", "benchmark", name="water_on_fire", unit="E33")
    assert "1 line stretched, 1 operating." in progress_report(fire.sheets())


def test_the_final_report_names_only_the_units_that_remain():
    fire = Fire(profile="arcadia", call_type="brush_fire")
    fire.record("4:00", "report", format="brush", unit="E107", text="Size: 1 acre")
    fire.record("5:00", "command", unit="E107", name="Foothill")
    fire.record("6:00", "status", unit="E105", status="released")
    assert final_report(fire.sheets()) == [
        "Verdugo from Foothill IC, final report.",
        "Found: Brush fire. Size: 1 acre.",
        "Remaining on scene: E107.",
    ]


@pytest.mark.parametrize(("stopped", "ends"), [("5:00", "17:00"), ("15:30", "15:30")])
def test_reminders_stop_only_after_the_first(stopped, ends):
    fire = Fire()
    fire.record(stopped, "reminders", stopped=True)
    assert reminders_end_at(fire.sheets()) == moment(ends)
    fire.record("20:00", "reminders", stopped=False)
    assert reminders_end_at(fire.sheets()) is None


def test_a_mayday_merged_into_an_open_one_is_not_reported_as_cleared():
    fire = Fire()
    first, second = (fire.record("5:00", "mayday", unit="E91", by=by) for by in ("chief", "aide"))
    fire.record("6:00", "mayday_merge", mayday=second, same_as=first)
    assert [said for said in progress_report(fire.sheets()) if "MAYDAY" in said] == [
        "MAYDAY for E91 still open."
    ]
