import pytest

from tests.support.fire import moment


def numbers(fire, unit="E91"):
    crew = fire.crew(unit)
    return crew.inside, crew.expected


def test_an_entry_sets_the_numbers_and_starts_the_timer(working):
    assert (numbers(working), working.crew("E91").inside_since) == ((3, 3), moment("5:00"))
    assert not {"count_unconfirmed", "crew_short", "count_mismatch", "crew_alone"} & working.alerts().keys()


@pytest.mark.parametrize(("unit", "assumed"), [("E91", 4), ("T2", 2)])
def test_with_no_count_the_staffing_is_assumed_or_else_two(fire, unit, assumed):
    fire.record("5:00", "entry", unit=unit)
    assert numbers(fire, unit) == (assumed, assumed)
    assert f"count_unconfirmed:{unit}" in fire.alerts()


@pytest.mark.parametrize("kind", ["entry", "par_answer"])
def test_the_crews_own_count_replaces_an_assumed_one(fire, kind):
    fire.record("5:00", "entry", unit="E91")
    fire.record("6:00", kind, unit="E91", count=2)
    assert (numbers(fire), fire.crew("E91").inside_since) == ((2, 2), moment("5:00"))
    assert not {"count_unconfirmed", "count_mismatch"} & fire.alerts().keys()


def test_after_a_collapse_a_low_answer_is_short_and_not_a_better_figure(fire):
    fire.record("5:00", "entry", unit="E91")
    fire.record("6:00", "hazard", event="collapse")
    fire.record("7:00", "par_answer", unit="E91", count=3)
    assert numbers(fire) == (4, 4)
    assert "count_mismatch:E91" in fire.alerts()


def test_an_assumed_number_stays_once_someone_has_come_out(fire):
    fire.record("5:00", "entry", unit="E91")
    fire.record("6:00", "exit", unit="E91", count=2)
    assert {"crew_short:E91", "count_unconfirmed:E91"} <= fire.alerts().keys()
    fire.record("7:00", "par_answer", unit="E91", count=2)
    assert numbers(fire) == (2, 4)


def test_an_assumed_count_stays_in_doubt_with_nobody_shown_inside(fire):
    fire.record("5:00", "entry", unit="T2")
    fire.record("6:00", "exit", unit="T2", count=2)
    fire.record("7:00", "par_answer", unit="T2", count=2)
    assert fire.stands("count_unconfirmed:T2", "6:00", "7:00") == ["6:00"]


@pytest.mark.parametrize(("count", "inside", "mismatch"), [(4, 4, False), (2, 3, True), (None, 3, False)])
def test_a_crew_wholly_inside_can_restate_its_number_up_but_not_down(working, count, inside, mismatch):
    working.record("8:00", "entry", unit="E91", count=count, place="floor 2")
    assert (numbers(working), working.crew("E91").place) == ((inside, inside), "floor 2")
    assert ("count_mismatch:E91" in working.alerts()) is mismatch


@pytest.mark.parametrize(
    ("staffing", "place", "doubted"), [(6, "floor 2", True), (5, "floor 2", False), (6, "floor 1", False)]
)
def test_an_entry_elsewhere_with_staffing_for_both_could_be_a_second_team(working, staffing, place, doubted):
    working.record("6:00", "status", unit="E91", status="on_scene", staffing=staffing)
    working.record("8:00", "entry", unit="E91", count=3, place=place)
    assert ("count_mismatch:E91" in working.alerts()) is doubted


@pytest.mark.parametrize(("count", "then"), [(1, (2, 3)), (2, (3, 3)), (3, (4, 4)), (None, (3, 3))])
def test_an_entry_by_a_crew_partly_inside_adds(working, count, then):
    working.record("7:00", "exit", unit="E91", count=2)
    working.record("9:00", "entry", unit="E91", count=count)
    assert numbers(working) == then


def test_a_second_team_always_adds(working):
    working.record("8:00", "entry", unit="E91", count=1, separate=True)
    assert (numbers(working), working.crew("E91").inside_since) == ((4, 4), moment("5:00"))


def test_a_crew_is_short_from_its_first_exit_until_its_last(working):
    working.record("7:00", "exit", unit="E91", count=2)
    working.record("9:00", "exit", unit="E91", count=1)
    assert working.stands("crew_short:E91", "6:59", "7:00", "9:00") == ["7:00"]
    assert (numbers(working), working.crew("E91").inside_since) == ((0, 3), None)


def test_more_out_than_went_in_is_a_mismatch_until_a_good_par(working):
    working.record("7:00", "exit", unit="E91", count=4)
    working.record("8:00", "par_answer", unit="E91", count=3)
    assert working.board("7:00").inside == 0
    assert working.stands("count_mismatch:E91", "6:59", "7:00", "8:00") == ["7:00"]


def test_an_assignment_sets_the_expected_number_only_outside(working):
    working.record("6:00", "assign", unit="E91", count=1)
    working.record("6:00", "assign", unit="T2", count=2)
    assert (numbers(working), numbers(working, "T2")) == ((3, 3), (0, 2))


@pytest.mark.parametrize("kind", ["entry", "assign"])
@pytest.mark.parametrize("alarm", ["mayday", "mayday_required"])
def test_nothing_talks_down_the_number_of_a_crew_that_may_be_missing_someone(working, alarm, kind):
    working.record("7:00", "exit", unit="E91", count=3)
    if alarm == "mayday":
        working.record("8:00", "mayday", unit="E91")
    else:
        working.par("8:00", E91=2)
    working.record("9:00", kind, unit="E91", count=2)
    assert working.crew("E91").expected == 3


@pytest.mark.parametrize(("kind", "fields"), [("assign", {}), ("can", {}), ("par_answer", {"count": 3})])
def test_a_move_keeps_the_crew_inside_and_its_timer_running(working, kind, fields):
    working.record("8:00", kind, unit="E91", place="side alpha", **fields)
    crew = working.crew("E91")
    assert (crew.place, crew.inside, crew.inside_since) == ("side alpha", 3, moment("5:00"))


@pytest.mark.parametrize("status", ["released", "cancelled", "rehab"])
def test_no_status_brings_a_crew_out(working, status):
    working.record("8:00", "status", unit="E91", status=status)
    working.record("9:00", "exit", unit="E91", count=3)
    assert working.board("8:00").inside == 3
    assert working.stands("released_inside:E91", "7:59", "8:00", "9:00") == ["8:00"]


def test_one_person_inside_is_alone_until_joined(fire):
    fire.record("5:00", "entry", unit="E91", count=1)
    fire.record("7:00", "entry", unit="E91", count=2)
    fire.record("9:00", "exit", unit="E91", count=1)
    assert fire.stands("crew_alone:E91", "5:00", "7:00", "9:00") == ["5:00"]


def test_the_work_cycle_ends_on_the_second_and_starts_afresh_at_each_entry(working):
    working.record("22:00", "exit", unit="E91", count=3)
    working.record("30:00", "entry", unit="E91", count=3)
    assert working.stands("work_cycle:E91", "19:59", "20:00", "22:00", "44:59", "45:00") == ["20:00", "45:00"]
    assert working.alerts("21:00")["work_cycle"].since == moment("20:00")
