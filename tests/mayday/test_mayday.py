import pytest

from fireground.refusals import ConflictError, MalformedError
from tests.support.fire import Fire, an_id, moment


def open_maydays(fire):
    return [mayday["id"] for mayday in fire.board().maydays if mayday["open"]]


def test_each_mayday_is_its_own_alarm_and_needs_no_particulars():
    fire = Fire()
    first, second = fire.record("7:00", "mayday"), fire.record("7:30", "mayday")
    fire.record("8:00", "mayday_clear", mayday=first, override="Found outside")
    assert [alert["code"] for alert in fire.board("7:30").alerts].count("mayday") == 2
    assert open_maydays(fire) == [second]


@pytest.mark.parametrize(("where", "last_known"), [(None, "floor 1"), ("Rear stairs", "Rear stairs")])
def test_the_last_known_place_is_fixed_when_the_mayday_is_declared(working, where, last_known):
    working.record("7:00", "mayday", unit="E91", where=where)
    working.record("8:00", "assign", unit="E91", place="floor 2")
    assert working.board().maydays[0]["last_known"] == last_known


def test_naming_the_crew_later_keeps_the_maydays_place_and_clock(working):
    mayday = working.record("7:00", "mayday")
    working.record("7:30", "assign", unit="E91", place="floor 2")
    working.record("8:00", "mayday_update", mayday=mayday, unit="E91")
    assert working.board().maydays[0]["last_known"] == "floor 1"
    assert working.alerts()["mayday:E91"].since == moment("7:00")


def test_only_a_mayday_that_names_the_silent_crew_answers_for_it(working):
    working.par("8:00")
    working.record("8:10", "mayday")
    working.record("8:20", "mayday", unit="E91")
    working.par("9:00")
    assert working.stands("mayday_required:E91", "8:10", "8:20", "9:00") == ["8:10"]


def test_a_silent_crew_is_missing_again_when_the_mayday_proves_to_be_anothers(working):
    working.par("8:00")
    mayday = working.record("8:20", "mayday", unit="E91")
    working.record("9:00", "mayday_update", mayday=mayday, unit="T2")
    assert working.stands("mayday_required:E91", "8:20", "9:00") == ["9:00"]


def test_a_mayday_is_not_cleared_until_a_later_par_finds_everyone(working):
    def refused(because):
        with pytest.raises(ConflictError, match=because):
            working.record(None, "mayday_clear", mayday=mayday)

    working.par("6:00", E91=3)
    mayday = working.record("7:00", "mayday")
    refused("No PAR has been started")
    working.record("8:00", "par_start")
    refused("still open")
    working.record("9:00", "par_end")
    refused("E91 short or silent")
    working.record("9:30", "par_answer", unit="E91", count=2)
    refused("E91 short or silent")
    working.record("10:00", "par_answer", unit="E91", count=3)
    working.record("11:00", "mayday_clear", mayday=mayday)
    assert working.stands("mayday", "10:59", "11:00") == ["10:59"]


def test_a_par_begun_before_the_mayday_cannot_clear_it(working):
    working.record("6:00", "par_start")
    mayday = working.record("7:00", "mayday")
    working.record("8:00", "par_answer", unit="E91", count=3)
    working.record("9:00", "par_end")
    with pytest.raises(ConflictError):
        working.record("10:00", "mayday_clear", mayday=mayday)


@pytest.mark.parametrize(
    ("par", "override", "cleared"), [(False, None, False), (True, None, True), (False, "Found", True)]
)
def test_a_clearing_that_arrives_before_its_mayday_still_faces_the_guard(working, par, override, cleared):
    if par:
        working.par("8:00", E91=3)
    working.record("9:00", "mayday_clear", mayday=an_id(1), override=override)
    working.record("7:00", "mayday", id=an_id(1))
    assert open_maydays(working) == ([] if cleared else [an_id(1)])


def test_a_mayday_cleared_by_mistake_is_reopened_by_a_strike(working):
    mayday = working.record("7:00", "mayday")
    clearing = working.record("8:00", "mayday_clear", mayday=mayday, override="Seen outside")
    working.record("9:00", "strike", entry=clearing)
    assert open_maydays(working) == [mayday]


def test_a_corrected_mayday_is_guarded_and_cleared_under_either_id(working):
    mayday = working.record("7:00", "mayday")
    correction = working.record("6:50", "mayday", replaces=mayday)
    with pytest.raises(ConflictError):
        working.record("8:00", "mayday_clear", mayday=correction)
    working.record("8:00", "mayday_clear", mayday=correction, override="Found")
    assert open_maydays(working) == []


def test_only_a_mayday_can_be_cleared(working):
    note = working.record("7:00", "note", text="Power is off")
    with pytest.raises(MalformedError, match="That entry is a 'note'"):
        working.record("8:00", "mayday_clear", mayday=note)


def test_each_mayday_needs_a_next_alarm_of_its_own(working):
    working.record("6:00", "request", package="next_alarm")
    working.record("7:00", "mayday")
    working.record("8:00", "request", package="next_alarm")
    working.record("9:00", "mayday")
    assert working.stands("next_alarm_due", "6:59", "7:00", "8:00", "9:00") == ["7:00", "9:00"]


@pytest.mark.parametrize(("toml", "verb"), [(None, "Confirm"), ("", "Request")])
def test_where_dispatch_sends_the_next_alarm_unasked_command_only_confirms_it(toml, verb):
    fire = Fire(toml=toml)
    fire.record("7:00", "mayday")
    assert verb in fire.alerts()["next_alarm_due"].text


def test_a_mayday_corrected_to_a_later_time_keeps_what_was_learnt_of_it(working):
    working.par("6:00")
    mayday = working.record("7:00", "mayday", what="lost")
    working.record("7:10", "mayday_update", mayday=mayday, unit="E91", who="Nozzle", what="trapped")
    working.record("7:20", "mayday_update", mayday=mayday, where="attic")
    working.record("7:30", "mayday", what="lost", replaces=mayday)
    [shown] = working.board().maydays
    assert [shown[name] for name in ("unit", "who", "what", "last_known")] == [
        "E91",
        "Nozzle",
        "trapped",
        "attic",
    ]
    assert "mayday_required" not in working.alerts()
