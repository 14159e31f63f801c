"""The Missing list: everyone whom any source names, and nobody twice."""

import pytest

from accountability.entry_control.screen import DOOR
from command_board.incident.alerts.rules import Standing
from fireground.screen import BOARD
from tests.support.fire import Fire, moment


@pytest.fixture
def fire():
    fire = Fire(call_type="house_fire")
    fire.record("5:00", "entry", unit="E19", count=4, place="floor 2")
    return fire


def rows(fire):
    return [each.context["row"] for each in BOARD.fragments(fire.sheets()) if each.slot == "missing"]


def titles(fire):
    return [row.title for row in rows(fire)]


def test_a_full_crew_is_not_missing(fire):
    fire.par("6:00", E19=4)
    fire.record("7:00", "exit", unit="E19", count=4)
    assert titles(fire) == []


@pytest.mark.parametrize("in_a_roll", [True, False])
def test_a_short_answer_is_listed_until_a_full_one(fire, in_a_roll):
    if in_a_roll:
        fire.record("6:00", "par_start")
    fire.record("6:10", "par_answer", unit="E19", count=3, missing="Hook", last_seen="attic")
    assert [(row.title, row.place) for row in rows(fire)] == [("E19 · Hook", "attic")]
    fire.record("7:00", "par_start")
    assert titles(fire) == ["E19 · Hook"]
    fire.record("7:10", "par_answer", unit="E19", count=4)
    assert titles(fire) == []


def test_a_silent_crew_is_listed_whole(fire):
    fire.par("6:00")
    assert titles(fire) == ["E19 · 4 members"]


def test_a_mayday_for_one_of_two_leaves_the_other_listed(fire):
    fire.par("6:00", E19=2)
    assert titles(fire) == ["E19 · 2 members"]
    fire.record("6:30", "mayday", unit="E19", who="Hook")
    assert titles(fire) == ["E19 · Hook", "E19 · one member"]


@pytest.mark.parametrize(("who", "people"), [("hook", 1), (None, 1), ("Nozzle", 2)])
def test_two_sources_mean_one_person_unless_their_names_differ(fire, who, people):
    fire.record("6:00", "par_answer", unit="E19", count=3, missing="Hook")
    fire.record("6:30", "mayday", unit="E19", **({"who": who} if who else {}))
    assert sum(row.people for row in rows(fire)) == people
    assert "hook" in " ".join(row.title + row.also for row in rows(fire)).lower()


def test_whoever_did_not_come_out_with_the_crew_is_listed(fire):
    fire.record("8:00", "exit", unit="E19", count=3)
    assert [(row.title, row.place) for row in rows(fire)] == [("E19 · one member", "floor 2")]


def test_a_name_left_at_the_door_is_listed_with_its_air_once_the_door_has_had_a_minute(fire):
    visit = fire.record("5:00", "door_in", name="Irons", unit="E19", psi=4400)
    fire.record("7:00", "door_air", visit=visit, psi=3000)
    assert titles(fire) == []
    fire.record("8:00", "exit", unit="E19", count=4)
    [row] = rows(fire)
    assert (row.title, row.place, row.air.psi, row.due) == ("E19 · Irons", "floor 2", 3000, moment("9:00"))
    fire.record("9:30", "mayday", unit="E19", who="Irons")
    [row] = rows(fire)
    assert (row.air.psi, row.due) == (3000, None)


def test_every_member_of_a_mayday_is_listed_until_it_is_cleared(fire):
    mayday = fire.record("6:00", "mayday")
    fire.record("6:10", "mayday_update", mayday=mayday, member=2, unit="L5", who="Captain", air=700)
    assert titles(fire) == ["Crew not known · one member", "L5 · Captain"]
    fire.record("9:00", "mayday_clear", mayday=mayday, override="Walked out")
    assert [row.rescue for row in rows(fire)] == ["Cleared", None]
    fire.record("9:30", "mayday_clear", mayday=mayday, override="Carried out")
    assert titles(fire) == []


def test_a_member_who_is_owed_follows_the_crew_until_found(fire):
    fire.record("5:30", "entry", unit="L5", count=2, place="floor 2")
    fire.record("6:00", "par_answer", unit="E19", count=2)
    assert [(row.title, row.since) for row in rows(fire)] == [("E19 · 2 members", moment("6:00"))]
    fire.record("6:30", "attach", unit="E19", to="L5")
    assert titles(fire) == ["L5 · 2 members"]
    fire.record("7:00", "member_found", unit="L5", still_missing=1)
    assert titles(fire) == ["L5 · one member"]
    fire.record("8:00", "member_found", unit="L5")
    assert titles(fire) == []


@pytest.mark.parametrize("aides_time", ["6:05", "6:20"])
def test_two_operators_who_name_different_crews_unseen_leave_both_missing(fire, aides_time):
    mayday = fire.record("6:00", "mayday")
    blank = fire.ledger.seq
    fire.record("6:10", "mayday_update", mayday=mayday, unit="E19", seen=blank)
    fire.record(aides_time, "mayday_update", mayday=mayday, unit="L5", seen=blank, by="aide")
    assert sorted(row.unit for row in rows(fire)) == ["E19", "L5"]


def test_an_operator_who_saw_the_crew_named_may_correct_it(fire):
    mayday = fire.record("6:00", "mayday", unit="E19")
    fire.record("6:20", "mayday_update", mayday=mayday, unit="L5", seen=fire.ledger.seq, by="aide")
    assert [row.unit for row in rows(fire)] == ["L5"]


def one_of_two_cleared(fire):
    mayday = fire.record("8:00", "mayday", unit="E19", who="Jones")
    fire.record("8:10", "mayday_update", mayday=mayday, member=2, unit="E19", who="Diaz")
    fire.record("9:00", "mayday_clear", mayday=mayday, member=1, override="Walked out")
    return [(row.title, row.people, row.rescue) for row in rows(fire)]


def test_a_cleared_member_is_listed_and_is_no_longer_counted_or_named_on_the_strip(fire):
    assert one_of_two_cleared(fire) == [("E19 · Jones", 0, "Cleared"), ("E19 · Diaz", 1, None)]
    (alert,) = (each for each in fire.sheets()[Standing].ranked() if each.rule.code == "mayday")
    assert alert.condition.detail == "E19 · Diaz · Floor 2"


def test_a_cleared_member_whom_the_door_still_has_inside_is_counted(fire):
    fire.record("5:00", "door_in", name="Jones", unit="E19")
    fire.record("7:00", "exit", unit="E19", count=4)
    assert one_of_two_cleared(fire)[1:] == [("E19 · Diaz", 1, None), ("E19 · Jones", 1, None)]


def test_clearing_a_member_does_not_settle_a_short_par(fire):
    fire.par("6:00", E19=2)
    assert one_of_two_cleared(fire)[1:] == [("E19 · Diaz", 1, None), ("E19 · one member", 1, None)]


@pytest.mark.parametrize(
    ("named", "in_trouble"),
    [
        ({"unit": "E19B", "who": "Diaz"}, "Diaz"),
        ({"unit": "E19"}, "a member not named"),
        ({"who": "jones"}, "jones"),
        ({"unit": "L5", "who": "Diaz"}, ""),
    ],
)
def test_the_door_knows_a_mayday_in_any_team_of_the_company_or_by_name(fire, named, in_trouble):
    fire.record("5:00", "door_in", name="Jones", unit="E19")
    fire.record("6:00", "split", unit="E19", crew="E19B", count=2)
    fire.record("7:00", "mayday", **named)
    (visit,) = (each for each in DOOR.fragments(fire.sheets()) if each.slot == "door-in")
    assert visit.context["in_trouble"] == in_trouble
