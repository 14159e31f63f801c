import pytest


@pytest.mark.parametrize("kind", ["entry", "exit", "can", "par_answer"])
def test_two_missed_calls_are_an_alarm_until_the_crew_is_heard(working, kind):
    working.record("7:00", "no_answer", unit="E91")
    working.record("7:20", "no_answer", unit="E91")
    working.record("7:40", "assign", unit="E91", place="floor 2")
    working.record("8:00", kind, unit="E91", **{} if kind == "can" else {"count": 3})
    assert working.stands("no_contact:E91", "7:00", "7:20", "7:40", "8:00") == ["7:20", "7:40"]


def test_a_report_between_two_missed_calls_starts_the_count_again(working):
    working.record("7:00", "no_answer", unit="E91")
    working.record("7:10", "can", unit="E91")
    working.record("7:20", "no_answer", unit="E91")
    assert "no_contact" not in working.alerts()


@pytest.mark.parametrize(
    ("place", "missing"), [("floor 2", True), ("basement", True), ("attic", True), ("roof", False)]
)
def test_a_report_from_inside_with_no_entry_logged_is_questioned(fire, place, missing):
    fire.record("6:00", "par_answer", unit="E91", count=4, place=place)
    assert fire.board().inside == 0
    assert ("entry_missing:E91" in fire.alerts()) is missing


@pytest.mark.parametrize(
    ("kind", "fields", "ends"),
    [
        ("entry", {}, True),
        ("exit", {"count": 2}, True),
        ("can", {"place": "side alpha"}, True),
        ("can", {}, False),
        ("assign", {"place": "floor 2"}, False),
    ],
)
def test_the_question_ends_with_an_entry_an_exit_or_another_place(fire, kind, fields, ends):
    fire.record("6:00", "can", unit="E91", place="floor 2")
    fire.record("7:00", kind, unit="E91", **fields)
    assert ("entry_missing:E91" not in fire.alerts()) is ends
