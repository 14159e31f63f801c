"""The MAYDAY, evacuation and RIC worksheets: their boxes, their words, and second thoughts."""

import pytest

from accountability.states.evacuation import Orders
from accountability.states.mayday import Maydays
from accountability.steps.rules import Ticks
from command_board.engine.profile_toml import ProfileError, read_profile
from fireground.refusals import RefusedError
from fireground.screen import BOARD
from tests.support.fire import Fire, moment


def drawn(fire, name):
    return next(each.context for each in BOARD.fragments(fire.sheets()) if each.id == name)


def ticked(fire, whose):
    return {step for owner, step, _ in fire.sheets()[Ticks].boxes if owner == whose}


def nearest(fire):
    rows = (each for each in BOARD.fragments(fire.sheets()) if each.slot == "nearest")
    return [row.context["crew"].unit for row in sorted(rows, key=lambda row: row.order)]


def test_a_box_keeps_its_first_time_and_author(working):
    mayday = working.record("6:00", "mayday")
    working.record("6:20", "safety_step", worksheet="mayday", mayday=mayday, step="rescue_plan", by="aide")
    working.record(
        "7:00", "safety_step", worksheet="mayday", mayday=mayday, step="rescue_plan", detail="Ladder"
    )
    tick = working.sheets()[Ticks].of(mayday, "rescue_plan")
    assert (tick.at, tick.by, tick.detail) == (moment("6:20"), "aide", "Ladder")


@pytest.mark.parametrize("worksheet", ["mayday", "ric"])
def test_a_step_must_say_whose_it_is(fire, worksheet):
    with pytest.raises(RefusedError, match="Say which"):
        fire.record("6:00", "safety_step", worksheet=worksheet, step="located")


@pytest.mark.parametrize(
    ("step", "kind", "fields"),
    [
        ("talkgroup", "talkgroup", {"restricted": True}),
        ("next_alarm", "request", {"package": "next_alarm"}),
        ("par", "par_start", {}),
        ("staging", "staging", {"level": 2}),
        ("new_ric", "assign", {"unit": "E54", "task": "ric"}),
        ("deployed", "entry", {"unit": "E71", "count": 4}),
    ],
)
def test_the_board_ticks_what_an_entry_has_already_said(working, step, kind, fields):
    working.record("5:30", "assign", unit="E71", task="ric")
    mayday = working.record("6:00", "mayday")
    assert not ticked(working, mayday)
    working.record("6:30", kind, by="aide", **fields)
    assert ticked(working, mayday) == {step}
    assert working.sheets()[Ticks].of(mayday, step).by == "aide"


def test_the_new_ric_is_unticked_when_it_is_given_other_work(working):
    mayday = working.record("6:00", "mayday")
    working.record("6:30", "assign", unit="E54", task="ric")
    working.record("7:00", "assign", unit="E54", task="search")
    assert not ticked(working, mayday)


def test_prompts_are_filled_in_with_this_incidents_names(working):
    working.record("5:10", "command", unit="C9", name="Bethel Rd")
    mayday = working.record("6:00", "mayday", unit="E91", what="trapped")
    said = " ".join(box.say for box in drawn(working, f"mayday-{mayday}")["announcements"])
    assert "E91, Bethel Rd Command:" in said
    assert "Carroll, send an alert tone. All units: the MAYDAY is E91, trapped, Floor 1." in said


def test_a_department_can_give_its_own_wording_and_is_told_of_a_wrong_blank():
    toml = '[life_safety]\nmayday_announcements = [{key = "a", label = "A", say = "{unit} on box {box}"}]'
    fire = Fire(toml=toml, box="9-3")
    mayday = fire.record("1:00", "mayday", unit="X1")
    assert [box.say for box in drawn(fire, f"mayday-{mayday}")["announcements"]] == ["X1 on box 9-3"]
    with pytest.raises(ProfileError, match="not one of the blanks"):
        read_profile(toml.replace("{box}", "{bocks}"))


def test_the_words_for_dispatch_never_claim_more_than_the_roll_shows(working):
    working.par("6:00", E91=2)
    assert "do not have a full count for E91" in drawn(working, "par-words")["result"]
    working.record("7:00", "par_answer", unit="E91", count=3)
    assert "every crew is accounted for" in drawn(working, "par-words")["result"]
    working.record("8:00", "hazard", event="collapse")
    assert not drawn(working, "par-words")["result"]


def test_each_member_has_particulars_and_a_log_of_air_and_puts_their_crew_on_the_roll(working):
    working.record("5:00", "status", unit="TT1", status="on_scene")
    mayday = working.record("6:00", "mayday", unit="E91")
    working.record("6:30", "mayday_update", mayday=mayday, member=2, unit="TT1", air=2200)
    working.record("8:00", "mayday_update", mayday=mayday, member=2, air=1500, needs="a saw")
    first, second = working.sheets()[Maydays].open[0].members.values()
    assert (first.unit, first.air) == ("E91", ())
    assert (second.unit, second.needs, [each.psi for each in second.air]) == ("TT1", "a saw", [2200, 1500])
    working.record("8:10", "par_start")
    assert "TT1" in working.roll()


def test_nearest_crews_come_first(working):
    for unit, place in {"T1": "floor 3", "T2": "basement", "T3": "floor 1"}.items():
        working.record("5:30", "entry", unit=unit, count=2, place=place)
    working.record("5:40", "assign", unit="M9", place="side alpha")
    working.record("6:00", "mayday", unit="E91", where="back bedroom")
    assert nearest(working) == ["E91", "T3", "T2", "T1", "M9"]


@pytest.mark.parametrize(
    ("where", "near", "far"),
    [
        ("floor 2", "2nd floor east wing", "floor 3"),
        ("third floor rear bedroom", "floor 3", "floor 2"),
        ("basement", "sub basement", "floor 2"),
        ("floor 1", "terrace level", "floor 3"),
        ("floor 2", "floor 4", "exposure bravo 2nd floor"),
    ],
)
def test_a_room_or_a_wing_is_as_near_as_its_level(fire, where, near, far):
    fire.record("5:00", "entry", unit="T1", count=2, place=far)
    fire.record("5:30", "entry", unit="T2", count=2, place=near)
    fire.record("6:00", "mayday", where=where)
    assert nearest(fire)[:2] == ["T2", "T1"]


@pytest.mark.parametrize("backwards", [False, True])
def test_merging_keeps_the_earlier_clock_and_what_both_knew(working, backwards):
    first = working.record("6:00", "mayday", what="trapped")
    second = working.record("6:04", "mayday", unit="E91", by="aide")
    working.record("6:10", "safety_step", worksheet="mayday", mayday=second, step="silence", by="aide")
    one, other = (second, first) if backwards else (first, second)
    working.record("6:20", "mayday_merge", mayday=one, same_as=other)
    working.record("6:30", "mayday_update", mayday=second, who="Nozzle", by="aide")
    (mayday,) = working.sheets()[Maydays].open
    assert (mayday.declared_at, mayday.unit, mayday.who, mayday.what) == (
        moment("6:00"),
        "E91",
        "Nozzle",
        "trapped",
    )
    assert ticked(working, first) == {"silence"}
    with pytest.raises(RefusedError):
        working.record("6:40", "mayday_clear", mayday=second)


def test_merging_two_names_drops_neither(working):
    first, second = (working.record("6:00", "mayday", unit=unit) for unit in ("E91", "T2"))
    working.record("6:20", "mayday_merge", mayday=first, same_as=second)
    (mayday,) = working.sheets()[Maydays].open
    assert [member.unit for member in mayday.members.values()] == ["E91", "T2"]


def test_an_emergency_button_is_an_alarm_until_explained_or_declared(working):
    first, second = (working.record("6:00", "emergency_button", unit="E91") for _ in range(2))
    working.record("6:10", "emergency_button_explained", button=first, reason="by accident")
    working.record("6:20", "can", unit="E91")
    assert working.alerts()["emergency_button"].text == "Emergency button. E91 · Floor 1"
    working.record("6:30", "mayday", unit="E91", button=second)
    assert "emergency_button" not in working.alerts()


def test_every_exit_is_not_reported_while_a_crew_is_still_on_the_roof(working):
    working.record("6:00", "assign", unit="T2", place="roof")
    order = working.record("7:00", "evacuate")
    working.record("8:00", "exit", unit="E91", count=3)
    assert "exits" not in ticked(working, order)
    working.record("8:30", "assign", unit="T2", place="side alpha")
    assert "exits" in ticked(working, order)


def test_the_evacuation_checklist_follows_the_reports_and_its_words_keep_their_time(working):
    working.record("6:00", "withdraw")
    order = working.record("7:00", "evacuate")
    working.record("7:02", "evacuate", by="aide")
    assert [(each.kind, each.escalated) for each in working.sheets()[Orders].given] == [
        ("withdrawal", False),
        ("evacuation", True),
    ]
    working.record("7:05", "safety_step", worksheet="evacuation", step="air_horns")
    assert "get out of the building" in drawn(working, "evacuation")["announcements"][0].say
    working.record("8:00", "exit", unit="E91", count=3)
    working.par("9:00", E91=2)
    assert ticked(working, order) == {"air_horns", "par"}
    working.record("9:30", "par_answer", unit="E91", count=3)
    working.record("10:00", "all_clear", mode="defensive")
    assert ticked(working, order) == {"air_horns", "exits", "par", "missing", "strategy"}
    assert [box.say for box in drawn(working, "evacuation")["announcements"]] == [
        "All units, Command: every crew is accounted for. Our mode is defensive."
    ]


def test_a_member_missing_outside_is_sought_where_the_crew_last_worked(working):
    working.record("7:00", "exit", unit="E91", count=3)
    working.record("7:00", "assign", unit="E91", place="side alpha")
    working.record("8:00", "par_start")
    working.record("8:10", "par_answer", unit="E91", count=2, place="side alpha", missing="Nozzle")
    (row,) = (each.context for each in BOARD.fragments(working.sheets()) if each.slot == "roll")
    assert row["offer"] == {
        "kind": "mayday",
        "unit": "E91",
        "who": "Nozzle",
        "what": "missing",
        "where": "floor 1",
    }


def test_the_rid_joins_the_ric_as_a_group(working):
    working.record("5:00", "assign", unit="E71", task="ric", count=2)
    working.record("5:10", "request", package="rid")
    for status in ("responding", "on_scene"):
        for unit in ("E54", "M9"):
            working.record("6:00", "status", unit=unit, status=status, staffing=3)
    for order in drawn(working, "standby-state")["orders"]:
        working.record("7:00", **order)
    assert [working.crew(unit).task for unit in ("E71", "E54", "M9")] == ["ric", "ric", "medical"]
    assert "ric_short" not in working.alerts()
    assert not drawn(working, "standby-state")["orders"]
