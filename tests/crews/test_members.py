"""Names and tags, entry control, air, rehab, and exceptions to write up."""

import pytest

from accountability.crews.state import Crews
from accountability.entry_control.rules import Door
from accountability.rehab.rules import is_due
from accountability.two_out.exceptions import Waivers
from resources.models import Member
from tests.support.api import Api
from tests.support.fire import moment


def name_the_crew(fire, *tags):
    for number, tag in enumerate(tags):
        fire.record("4:30", "rider", unit="E91", name=f"Seat {number}", tag=tag)


@pytest.mark.parametrize(
    ("tags", "staffing"),
    [
        (["green"], 4),
        (["green"] * 5, 5),
        (["red", "green", "observer", "green"], 2),
        (["red"] + ["green"] * 4, 4),
    ],
)
def test_once_everyone_is_named_only_green_tags_are_staffing(fire, tags, staffing):
    name_the_crew(fire, *tags)
    assert fire.crew("E91").staffing == staffing


@pytest.mark.parametrize(("count", "alert"), [(3, False), (4, True)])
@pytest.mark.parametrize("tags", [["green", "green", "green", "red"], ["observer"]])
def test_more_inside_than_can_have_green_tags_is_an_alert(fire, tags, count, alert):
    name_the_crew(fire, *tags)
    fire.record("5:00", "entry", unit="E91", count=count)
    assert ("tag_inside:E91" in fire.alerts()) == alert


def test_a_red_tag_may_be_counted_in_a_par_outside(fire):
    name_the_crew(fire, "green", "green", "green", "red")
    fire.record("5:00", "assign", unit="E91", count=3)
    fire.par("6:00", E91=4)
    assert fire.roll() == {"E91": "ok"}


def test_a_member_who_came_by_car_adds_once_and_the_crew_inside_must_count_again(working):
    for by in ("chief", "aide"):
        working.record("6:00", "rider", unit="E91", name="Captain", by_car=True, by=by)
    assert (working.crew("E91").staffing, working.crew("E91").inside) == (5, 3)
    assert "count_unconfirmed:E91" in working.alerts()


def test_naming_a_split_crew_counts_nobody_twice(fire):
    fire.record("4:10", "split", unit="E91", crew="E91-B", count=2)
    name_the_crew(fire, *["green"] * 4)
    assert fire.board().staffing["responding"] == 4


def test_a_member_with_an_id_is_on_one_crew_at_a_time(fire):
    for unit, name in (("T2", "Officer"), ("T2", "Irons"), ("RS6", "Irons")):
        fire.record("5:00", "rider", unit=unit, name=name, member_id=name, tag="green")
    assert [fire.crew(unit).staffing for unit in ("T2", "RS6")] == [1, 1]


@pytest.mark.parametrize(
    ("tags", "alert"), [([], False), (["green"], False), (["red"], True), (["green", "red"], True)]
)
def test_a_name_at_the_door_takes_its_tag_from_the_roster(chief, tags, alert):
    for tag in tags:
        Member.objects.create(name="Trainee", department=tag, tag=tag)
    api = Api(chief)
    incident = api.start()
    api.record(incident, "door_in", name="trainee")
    assert (
        "tag_at_door" in {each["code"] for each in api.get(f"{incident}/board").json()["alerts"]}
    ) == alert


def test_the_door_and_the_count_have_a_minute_to_agree(working):
    for name in ("Officer", "Nozzle"):
        working.record("5:10", "door_in", name=name, unit="E91")
    assert working.stands("door_mismatch:E91", "6:09", "6:10") == ["6:10"]
    working.record("7:00", "door_in", name="Backup", unit="E91")
    working.record("7:10", "split", unit="E91", crew="E91-B", count=1)
    assert "door_mismatch" not in working.alerts("12:00")


def test_the_door_never_changes_the_number_inside(working):
    visit = working.record("5:10", "door_in", name="Nozzle", unit="E91", door="side alpha", psi=4400)
    working.record("9:00", "door_out", visit=visit)
    working.record("9:20", "door_out", visit=visit, door="Charlie", psi=3100)
    out = working.sheets()[Door].visits[visit]
    assert (out.out_at, out.door, out.out_door, out.psi_out) == (
        moment("9:00"),
        "side alpha",
        "side charlie",
        3100,
    )
    assert working.board().inside == 3
    assert "door_mismatch" in working.alerts("10:00")
    working.record("10:00", "entry_control", in_force=False)
    assert "door_mismatch" not in working.alerts("20:00")


@pytest.mark.parametrize(
    ("went_in", "readings", "before", "deadline"),
    [
        ({}, {}, "23:59", "24:00"),
        ({"psi": 4500}, {}, "23:59", "24:00"),
        ({"psi": 2216, "cylinder": 2216}, {}, "23:59", "24:00"),
        # 300 psi a minute, with 1,515 left above the reserve of 1,485.
        ({"psi": 4500}, {"10:00": 3000}, "15:02", "15:03"),
        # Working harder since the last reading: 500 a minute.
        ({"psi": 4500}, {"10:00": 3985, "12:00": 2985}, "14:59", "15:00"),
    ],
)
def test_low_air_is_estimated_to_the_second_and_says_that_it_is_an_estimate(
    fire, went_in, readings, before, deadline
):
    visit = fire.record("5:00", "door_in", name="Nozzle", **went_in)
    for at, psi in readings.items():
        fire.record(at, "door_air", visit=visit, psi=psi)
    assert fire.stands("air_estimate", before, deadline) == [deadline]
    assert "estimate" in fire.alerts(deadline)["air_estimate"].text


@pytest.mark.parametrize(("psi", "low"), [(1486, False), (1485, True), (0, True)])
def test_a_reading_at_the_reserve_is_an_alarm_until_the_member_is_out(fire, psi, low):
    visit = fire.record("5:00", "door_in", name="Nozzle", psi=4500)
    fire.record("9:00", "door_air", visit=visit, psi=psi)
    assert ("low_air" in fire.alerts()) == low
    fire.record("9:30", "door_out", visit=visit)
    assert not {"low_air", "air_estimate"} & fire.alerts("40:00").keys()


def due(fire):
    return is_due(fire.sheets(), fire.sheets()[Crews].of("E91"))


@pytest.mark.parametrize(("back_at", "still_due"), [("49:59", True), ("50:00", False)])
def test_a_crew_is_due_after_two_cycles_until_it_has_rested_in_full(working, back_at, still_due):
    working.record("15:00", "exit", unit="E91", count=3)
    assert not due(working)
    working.record("18:00", "entry", unit="E91", count=3)
    working.record("28:00", "exit", unit="E91", count=3)
    assert due(working)
    working.record("30:00", "status", unit="E91", status="rehab")
    working.record(back_at, "status", unit="E91", status="on_scene")
    assert (due(working), working.sheets()[Crews].of("E91").cycles) == (still_due, 2)


def test_an_exception_is_one_entry_and_stays_listed_until_written_up(working):
    made = working.record("6:00", "exception", exception="rescue")
    working.record("6:30", "entry", unit="E91", exception="rescue")
    assert "two_out" not in working.alerts()
    working.record("9:00", "exit", unit="E91", count=3)
    working.record("20:00", "exception_report", made_by=made, reason="A child at the window")
    assert [each.owed for each in working.sheets()[Waivers].made.values()] == [["risk", "outcome"]]
    working.record("21:00", "exception_report", made_by=made, risk="One room alight", outcome="Brought out")
    assert not working.sheets()[Waivers].made[made].owed
