import pytest

from tests.support.fire import moment


def numbers(fire, unit):
    crew = fire.crew(unit)
    return crew.staffing, crew.inside, crew.expected


@pytest.mark.parametrize(
    ("count", "left", "team"),
    [(1, (3, 2, 2), (1, 1, 1)), (3, (1, 0, 0), (3, 3, 3)), (9, (0, 0, 0), (4, 3, 3))],
)
def test_a_split_moves_as_many_as_there_are(working, count, left, team):
    working.record("6:00", "split", unit="E91", crew="E91-B", count=count)
    assert (numbers(working, "E91"), numbers(working, "E91-B")) == (left, team)
    assert (working.crew("E91-B").place, working.crew("E91-B").inside_since) == ("floor 1", moment("5:00"))


@pytest.mark.parametrize("order", ["evacuate", "withdraw"])
def test_a_split_team_keeps_the_exception_and_the_orders(fire, order):
    fire.record("5:00", "entry", unit="E91", count=4, exception="rescue")
    fire.record("6:00", order)
    fire.record("7:00", "split", unit="E91", crew="E91-B", count=2)
    assert {"still_inside:E91", "still_inside:E91-B"} <= fire.alerts().keys()
    assert "two_out" not in fire.alerts()


def test_a_split_to_a_crew_already_inside_loses_nobody(working):
    working.record("6:00", "entry", unit="T2", count=2)
    working.record("7:00", "split", unit="E91", crew="T2", count=1)
    assert (working.board().inside, working.crew("T2").expected) == (5, 3)


def test_joined_crews_keep_the_earlier_timer(working):
    working.record("6:00", "status", unit="T2", status="on_scene", staffing=2)
    working.record("6:00", "entry", unit="T2", count=2, place="floor 2")
    working.record("7:00", "attach", unit="E91", to="T2")
    assert (numbers(working, "T2"), numbers(working, "E91")) == ((6, 5, 5), (0, 0, 0))
    assert (working.crew("T2").inside_since, working.crew("T2").place) == (moment("5:00"), "floor 2")
    assert working.crew("E91").attached_to == "T2"


def test_a_crew_outside_takes_the_place_and_number_of_those_who_join_it_inside(working):
    working.record("6:00", "assign", unit="T2", place="side alpha", count=4)
    working.record("7:00", "attach", unit="E91", to="T2")
    crew = working.crew("T2")
    assert (crew.inside, crew.expected, crew.place) == (3, 3, "floor 1")


def test_alarms_go_with_the_people(working):
    working.record("6:00", "evacuate")
    working.record("6:10", "no_answer", unit="E91")
    working.record("6:20", "no_answer", unit="E91")
    working.par("6:30")
    working.record("7:00", "attach", unit="E91", to="T2")
    assert {"still_inside:T2", "no_contact:T2", "mayday_required:T2"} <= working.alerts().keys()
    assert not [alert for alert in working.alerts() if alert.endswith(":E91")]


def test_joining_a_crew_told_only_to_fall_back_does_not_soften_an_order_to_leave(working):
    working.record("5:30", "entry", unit="T2", count=2)
    working.record("6:00", "withdraw", units=["T2"], to="basement")
    working.record("6:00", "withdraw", units=["E91"])
    working.record("7:00", "attach", unit="E91", to="T2")
    working.record("8:00", "can", unit="T2", place="basement")
    assert "still_inside:T2" in working.alerts()


def test_people_who_join_from_outside_leave_the_count_in_doubt(working):
    working.record("6:00", "attach", unit="U8", to="E91")
    working.record("7:00", "entry", unit="E91", count=5)
    assert working.board("6:00").inside == 3
    assert working.stands("count_unconfirmed:E91", "5:59", "6:00", "7:00") == ["6:00"]


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        ("entry", {"unit": "U8"}),
        ("attach", {"unit": "E91", "to": "U8"}),
        ("split", {"unit": "E91", "crew": "U8", "count": 1}),
    ],
)
def test_a_unit_is_attached_until_it_enters_or_receives_people(working, kind, fields):
    working.record("6:00", "attach", unit="U8", to="E91")
    working.record("7:00", kind, **fields)
    assert [working.crew("U8", at).attached_to for at in ("6:00", "7:00")] == ["E91", None]


def test_staffing_given_after_a_unit_joined_follows_when_it_is_attached_again(working):
    working.record("6:00", "attach", unit="U8", to="E91")
    working.record("7:00", "status", unit="U8", status="on_scene", staffing=2)
    working.record("8:00", "attach", unit="U8", to="E91")
    assert (working.crew("E91").staffing, working.crew("U8").staffing) == (6, 0)


def test_an_assumed_number_is_still_replaced_after_people_join_from_outside(fire):
    fire.record("4:00", "status", unit="E81", status="on_scene", staffing=4)
    fire.record("4:00", "status", unit="U8", status="on_scene", staffing=2)
    fire.record("5:00", "entry", unit="E81")
    fire.record("6:00", "attach", unit="U8", to="E81")
    fire.record("7:00", "par_answer", unit="E81", count=6)
    assert fire.board().inside == 6
