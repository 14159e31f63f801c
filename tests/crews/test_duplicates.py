import pytest

from accountability.steps.rules import Ticks


@pytest.mark.parametrize(
    ("at", "second", "inside"),
    [
        ("10:00", {"by": "aide"}, 2),
        ("8:00", {"by": "aide"}, 2),
        ("9:05", {"device": "phone"}, 2),
        ("10:01", {"by": "aide"}, 1),
        ("9:05", {}, 1),
        ("9:05", {"by": "aide", "separate": True}, 1),
        ("9:05", {"by": "aide", "count": 2}, 0),
    ],
)
def test_one_exit_logged_by_two_people_within_a_minute_counts_once(working, at, second, inside):
    working.record("9:00", "exit", unit="E91", count=1)
    working.record(at, "exit", **{"unit": "E91", "count": 1} | second)
    assert working.board().inside == inside
    assert ("possible_duplicate:E91" in working.alerts()) is (inside == 2)


@pytest.mark.parametrize("third", ["supervisor", "chief"])
def test_a_third_logging_of_an_exit_brings_nobody_else_out(working, third):
    for at, by in (("9:00", "chief"), ("9:50", "aide"), ("10:10", third)):
        working.record(at, "exit", unit="E91", count=1, by=by)
    assert working.board().inside == 2
    assert "possible_duplicate:E91" in working.alerts()


def test_an_entry_between_two_exits_makes_them_two(working):
    working.record("9:00", "exit", unit="E91", count=3)
    working.record("9:10", "entry", unit="E91", count=3)
    working.record("9:20", "exit", unit="E91", count=3, by="aide")
    assert working.board().inside == 0


@pytest.mark.parametrize(("place", "inside"), [(None, 2), ("floor 1", 2), ("floor 2", 3)])
def test_entries_to_different_places_are_two(working, place, inside):
    working.record("7:00", "exit", unit="E91", count=2)
    working.record("9:00", "entry", unit="E91", count=1, place="floor 1")
    working.record("9:05", "entry", unit="E91", count=1, place=place, by="aide")
    assert working.board().inside == inside


def test_a_split_logged_twice_moves_people_once(working):
    for by in ("chief", "aide"):
        working.record("9:00", "split", unit="E91", crew="E91-B", count=1, by=by)
    assert working.crew("E91-B").inside == 1
    assert "possible_duplicate:E91" in working.alerts()


def test_one_missed_call_logged_twice_is_one_and_the_next_raises_the_alarm(working):
    for at, by in (("9:00", "chief"), ("9:05", "aide"), ("9:20", "chief")):
        working.record(at, "no_answer", unit="E91", by=by)
    assert working.stands("no_contact:E91", "9:05", "9:20") == ["9:20"]
    assert "possible_duplicate" not in working.alerts()


@pytest.mark.parametrize("ending", ["strike the first", "strike the second", "report"])
def test_the_doubt_ends_with_a_strike_or_the_crews_next_report(working, ending):
    first = working.record("9:00", "exit", unit="E91", count=1)
    second = working.record("9:05", "exit", unit="E91", count=1, by="aide")
    if ending == "report":
        working.record("9:30", "can", unit="E91")
    else:
        working.record("9:30", "strike", entry=first if "first" in ending else second)
    assert working.board().inside == 2
    assert "possible_duplicate" not in working.alerts()


def test_a_second_logging_of_an_entry_does_not_undo_a_join(working):
    working.record("5:10", "attach", unit="E91", to="T2")
    working.record("5:20", "entry", unit="E91", count=3, by="aide")
    assert (working.board().inside, working.crew("E91").attached_to) == (3, "T2")


@pytest.mark.parametrize("first_place", ["floor 1", None])
def test_a_second_logging_of_an_entry_undoes_no_order_given_since_the_first(fire, first_place):
    fire.record("5:00", "entry", unit="E91", count=3, place=first_place, task="search")
    fire.record("5:10", "assign", unit="E91", place="floor 2", task="ventilation")
    fire.record("5:20", "entry", unit="E91", count=3, place="floor 1", task="search", by="aide")
    assert (fire.crew("E91").place, fire.crew("E91").task) == ("floor 2", "ventilation")


def test_a_second_logging_of_an_entry_gives_what_the_first_left_out(fire):
    fire.record("5:00", "assign", unit="E91", place="side alpha", task="two_out")
    fire.record("5:00", "entry", unit="E91", count=3)
    fire.record("5:20", "entry", unit="E91", count=3, place="floor 1", task="search", by="aide")
    assert (fire.crew("E91").place, fire.crew("E91").task) == ("floor 1", "search")


@pytest.mark.parametrize(
    ("since", "alarm"),
    [
        ({"withdraw": {"to": "floor 1"}}, "still_inside:E91"),
        ({"evacuate": {}, "all_clear": {"mode": "offensive"}}, "still_inside:E91"),
        ({"status": {"unit": "E91", "status": "released"}}, "released_inside:E91"),
    ],
)
def test_a_second_logging_of_an_entry_ends_no_alarm(working, since, alarm):
    for kind, fields in since.items():
        working.record("5:10", kind, **fields)
    working.record("5:20", "entry", unit="E91", count=3, place="floor 1", by="aide")
    assert alarm in working.alerts()


def test_a_second_logging_of_an_entry_from_before_a_mayday_deploys_no_rescuers(fire):
    fire.record("5:00", "entry", unit="E91", count=3, task="rescue")
    mayday = fire.record("5:10", "mayday")
    fire.record("5:20", "entry", unit="E91", count=3, task="rescue", by="aide")
    assert fire.sheets()[Ticks].of(mayday, "deployed") is None
