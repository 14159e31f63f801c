from datetime import timedelta

from command_board.profiles.catalog import profile_text
from command_board.review.findings import findings
from command_board.review.timeline import timeline
from tests.support.fire import Fire, moment

LATER = moment("600:00")


def found(fire, code, now=LATER):
    return [each for each in findings(fire.ledger, now).departures if each.code == code]


def minutes(at):
    return (at - moment("0:00")) / timedelta(minutes=1)


def spans(fire, unit):
    [row] = [row for row in timeline(fire.ledger, LATER).crews if row.unit == unit]
    return [(span.state, minutes(span.start), minutes(span.end)) for span in row.spans]


def test_a_departure_has_its_start_length_reference_and_who_acknowledged_it(fire):
    [two_out] = found(fire, "two_out")
    assert (two_out.start, two_out.length) == (moment("6:00"), timedelta(minutes=2))
    assert (two_out.reference, two_out.acknowledged_by, two_out.unresolved) == ("SOP 4.1.6", "chief", False)
    assert all(each.question.endswith("?") for each in findings(fire.ledger, LATER).departures)


def test_a_warning_between_the_entries_of_one_act_is_no_finding():
    fire = Fire(call_type="house_fire")
    for number in range(8):
        fire.now += timedelta(milliseconds=1)
        fire.record(None, "status", unit=f"E{number + 1}", status="responding", staffing=4)
        assert ("staffing_short" in fire.alerts()) == (number < 6)
    assert not found(fire, "staffing_short")


def test_the_timeline_says_how_each_mayday_ended():
    fire = Fire()
    first, again = (fire.record(at, "mayday", unit="E1") for at in ("5:00", "5:10"))
    fire.record("5:20", "mayday", unit="E2")
    fire.record("6:00", "mayday_merge", mayday=again, same_as=first)
    fire.record("9:00", "mayday_clear", mayday=first, override="Seen outside")
    ends = [each.label for each in timeline(fire.ledger, LATER).markers if each.kind == "mayday_clear"]
    assert ends == ["Two MAYDAYs merged as one", "E1 MAYDAY cleared"]


def test_a_timed_alert_counts_only_from_its_deadline(fire):
    cycles = [(each.unit, minutes(each.start), minutes(each.end)) for each in found(fire, "work_cycle")]
    assert cycles == [("E91", 21, 25), ("TW3", 25, 28)]
    assert not found(fire, "par_overdue")


def test_the_findings_are_exactly_the_alerts_that_the_board_showed(fire):
    departures = findings(fire.ledger, LATER).departures
    for second in range(0, 55 * 60, 15):
        at = moment(f"0:{second}")
        shown = {(alert["code"], alert["unit"]) for alert in fire.board(f"0:{second}").alerts}
        assert {(each.code, each.unit) for each in departures if each.start <= at < each.end} == shown


def test_an_alert_that_returns_is_a_second_finding_and_one_left_at_the_close_says_so():
    fire = Fire()
    fire.record("1:00", "entry", unit="E1", count=2)
    fire.record("2:00", "exit", unit="E1", count=2)
    fire.record("3:00", "entry", unit="E1", count=2)
    assert found(fire, "two_out", moment("4:00"))[1].end == moment("4:00")
    fire.record("5:00", "close", override="left in error")
    first, second = found(fire, "two_out")
    assert (first.unresolved, second.unresolved, second.end) == (False, True, moment("5:00"))
    assert first.key != second.key


def test_a_finding_keeps_its_key_when_its_entry_is_corrected(fire):
    [before] = found(fire, "two_out")
    entered = next(entry for entry in fire.ledger.counted if entry.kind == "entry")
    fire.record("6:10", "entry", by="supervisor", replaces=entered.id, unit="E91", count=3, amendment="tape")
    [after] = found(fire, "two_out")
    assert (after.key, after.start) == (before.key, moment("6:10"))


def test_times_run_from_dispatch_and_only_what_the_log_bears_out_is_kept(fire):
    result = findings(fire.ledger, LATER)
    assert [time.after.seconds // 60 for time in result.times] == [5, 7, 9, 14, 40]
    kept = " ".join(each.text for each in result.kept)
    assert "cleared only after a full PAR" in kept
    assert "360" not in kept
    assert "stood by" not in kept
    # One fell due with crews inside, and none followed the change to defensive.
    assert (result.pars_on_time, result.pars_owed) == (1, 3)


def test_an_exception_is_listed_with_its_justification_and_is_not_credited_as_two_out():
    fire = Fire()
    made = fire.record("1:00", "entry", unit="E1", count=2, exception="rescue")
    fire.record("9:00", "exception_report", made_by=made, reason="child at the window")
    result = findings(fire.ledger, moment("10:00"))
    [exception] = result.exceptions
    assert (exception.units, exception.justified) == (("E1",), False)
    assert exception.justification[0] == ("Reason", "child at the window")
    assert not any("stood by" in each.text for each in result.kept)


def test_a_profile_can_ask_its_own_question():
    fire = Fire(toml=profile_text("carroll") + '\n[review.questions]\ncrew_alone = "Who was with CREW?"\n')
    fire.record("1:00", "entry", unit="E1", count=1)
    assert found(fire, "crew_alone")[0].question == "Who was with E1?"


def test_the_timeline_follows_each_crew_and_the_number_inside(fire):
    assert spans(fire, "TW3") == [
        ("responding", 1, 7), ("staged", 7, 10), ("inside", 10, 28), ("outside", 28, 31), ("rehab", 31, 50)
    ]  # fmt: skip
    line = timeline(fire.ledger, LATER)
    assert [(minutes(at), count) for at, count in line.inside] == [(0, 0), (6, 3), (10, 5), (25, 2), (28, 0)]
    assert {"benchmark", "par", "mode", "mayday", "evacuation"} <= {marker.kind for marker in line.markers}


def test_a_reopened_incident_shows_the_gap_and_a_released_unit_keeps_its_history():
    fire = Fire()
    fire.record("1:00", "status", unit="E1", status="on_scene")
    fire.record("1:00", "status", unit="E2", status="on_scene")
    fire.record("3:00", "status", unit="E2", status="released")
    for at, kind in (("5:00", "close"), ("8:00", "reopen"), ("9:00", "close")):
        fire.record(at, kind)
    assert spans(fire, "E1") == [("outside", 1, 5), ("outside", 8, 9)]
    assert spans(fire, "E2") == [("outside", 1, 3)]


def test_a_primary_search_of_some_floors_does_not_pass_for_the_whole_building():
    fire = Fire()
    fire.record("9:00", "benchmark", name="primary_negative", place="floor 1")
    [search] = [each for each in findings(fire.ledger, LATER).times if each.at]
    assert (search.key, search.only) == ("primary_search", "Floor 1 only")
    fire.record("12:00", "benchmark", name="primary_negative")
    [search] = [each for each in findings(fire.ledger, LATER).times if each.at]
    assert (minutes(search.at), search.only) == (12, "")
