from command_board.engine.fold import ALERT_RULES
from tests.support.fire import Fire, moment

ALARMS = """mayday mayday_required crew_short count_mismatch still_inside inside_defensive no_contact
    released_inside"""
WARNINGS = """par_required par_due par_overdue possible_duplicate two_out no_ric ric_short crew_alone
    count_unconfirmed entry_missing work_cycle entry_before_360 above_fire rid_due next_alarm_due
    staging_needed staffing_short"""


def crew_inside():
    fire = Fire()
    fire.record("5:00", "entry", unit="E91", count=2)
    return fire


def test_every_published_alert_exists_at_its_level():
    published = dict.fromkeys(ALARMS.split(), "alarm") | dict.fromkeys(WARNINGS.split(), "warning")
    assert published.items() <= {rule.code: rule.level for rule in ALERT_RULES}.items()


def test_a_mayday_comes_first_and_alarms_come_before_warnings():
    fire = crew_inside()
    fire.record("6:00", "evacuate")
    fire.record("7:00", "mayday")
    assert [alert["code"] for alert in fire.board().alerts][:3] == ["mayday", "still_inside", "par_required"]


def test_an_acknowledged_alert_still_stands_and_says_who_acknowledged_it_first():
    fire = crew_inside()
    fire.record("6:00", "acknowledge", code="two_out", by="aide")
    fire.record("7:00", "acknowledge", code="two_out")
    alert = fire.alerts()["two_out"]
    assert (alert.acknowledged_by, alert.since) == ("aide", moment("5:00"))


def test_an_alert_that_ends_and_returns_must_be_acknowledged_again():
    fire = crew_inside()
    fire.record("6:00", "acknowledge", code="two_out")
    fire.record("7:00", "exit", unit="E91", count=2)
    fire.record("8:00", "entry", unit="E91", count=2)
    alert = fire.alerts()["two_out"]
    assert (alert.acknowledged_by, alert.since) == (None, moment("8:00"))


def test_acknowledging_one_crews_alert_leaves_anothers_sounding():
    fire = crew_inside()
    fire.record("5:00", "entry", unit="T2", count=2)
    fire.record("20:00", "acknowledge", code="work_cycle", unit="Engine 91")
    assert [fire.alerts()[f"work_cycle:{unit}"].acknowledged_by for unit in ("E91", "T2")] == ["chief", None]


def test_acknowledging_one_mayday_leaves_the_second_sounding():
    fire = Fire()
    first = fire.record("6:00", "mayday")
    fire.record("6:10", "mayday")
    fire.record("6:20", "acknowledge", code="mayday", about=first)
    assert [alert["acknowledged_by"] for alert in fire.board().alerts[:2]] == ["chief", None]


def test_a_timed_alert_cannot_be_silenced_in_advance():
    fire = crew_inside()
    fire.record("19:00", "acknowledge", code="work_cycle", unit="E91")
    assert fire.alerts("20:00")["work_cycle"].acknowledged_by is None


def test_an_evacuation_sounds_again_for_a_crew_whose_withdrawal_was_acknowledged():
    fire = crew_inside()
    fire.record("6:00", "withdraw")
    fire.record("6:10", "acknowledge", code="still_inside", unit="E91")
    fire.record("7:00", "evacuate")
    assert [fire.alerts(at)["still_inside"].acknowledged_by for at in ("6:10", "7:00")] == ["chief", None]


def test_naming_an_acknowledged_maydays_crew_is_quiet_and_a_second_member_is_not():
    fire = crew_inside()
    mayday = fire.record("6:00", "mayday")
    fire.record("6:05", "acknowledge", code="mayday", about=mayday)
    fire.record("6:10", "mayday_update", mayday=mayday, unit="E91")
    fire.record("6:20", "mayday_update", mayday=mayday, member=2)
    assert [fire.alerts(at)["mayday"].acknowledged_by for at in ("6:10", "6:20")] == ["chief", None]


def test_a_crew_that_fails_a_second_par_sounds_again():
    fire = crew_inside()
    fire.par("6:00", E91=1)
    for code in ("mayday_required", "count_mismatch"):
        fire.record("6:10", "acknowledge", code=code, unit="E91")
    fire.par("8:00", E91=0)
    for code in ("mayday_required", "count_mismatch"):
        assert [fire.alerts(at)[code].acknowledged_by for at in ("7:59", "8:00")] == ["chief", None]
