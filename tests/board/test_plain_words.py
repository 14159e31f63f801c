"""The board claims no more than it knows, and says it as a chief would."""

import pytest

from accountability.steps.prompts import par_in_words
from accountability.steps.rules import Ticks
from command_board.engine.log import RecentLog
from fireground.screen import BOARD, key
from tests.support.fire import Fire


@pytest.fixture
def fire():
    fire = Fire(call_type="house_fire")
    for unit in ("E91", "TW3"):
        fire.record("5:00", "entry", unit=unit, count=3, place="floor 1")
    return fire


def drawn(fire, name):
    return next((each for each in BOARD.fragments(fire.sheets()) if each.id == name), None)


def actions(fire, code):
    alerts = (each.context for each in BOARD.fragments(fire.sheets()) if each.id.startswith("alert-"))
    return next(
        [each.label for each in alert["actions"]] for alert in alerts if alert["alert"].rule.code == code
    )


def test_a_crew_that_has_not_been_asked_yet_is_not_called_missing(fire):
    fire.record("6:00", "par_start")
    assert par_in_words(fire.sheets()) is None
    fire.record("6:10", "par_answer", unit="E91", count=2)
    assert par_in_words(fire.sheets()) == "the PAR is not finished, and we do not have a full count for E91"
    fire.record("6:20", "par_end")
    assert par_in_words(fire.sheets()) == "we do not have a full count for E91 and TW3"


def test_no_shortfall_is_claimed_while_a_units_staffing_is_unknown(fire):
    assert [drawn(fire, "alarm-level").context[name] for name in ("short", "and_more")] == [0, True]
    for unit in ("E91", "TW3"):
        fire.record("6:00", "status", unit=unit, status="on_scene", staffing=4)
    summary = drawn(fire, "alarm-level").context
    assert (summary["short"], summary["and_more"]) == (summary["required"] - 8, False)


def test_a_ric_that_gave_no_number_is_asked_for_it(fire):
    fire.record("6:00", "assign", unit="RS6", task="ric")
    assert "No number from RS6" in fire.alerts()["ric_short"].text
    assert actions(fire, "ric_short") == ["Give its number"]
    fire.record("6:10", "assign", unit="RS6", task="ric", count=2)
    assert ("It has 2" in fire.alerts()["ric_short"].text, actions(fire, "ric_short")) == (
        True,
        ["Assign RIC"],
    )


def test_on_a_routine_alarm_the_first_way_out_of_two_out_is_no_idlh():
    alarm = Fire()
    alarm.record("4:00", "mode", mode="investigating")
    alarm.record("5:00", "entry", unit="E31", count=2)
    assert actions(alarm, "two_out") == ["No IDLH", "Assign two-out", "Known rescue"]


def test_a_chief_who_takes_command_on_the_way_is_drawn_at_the_command_post(fire):
    fire.record("6:00", "status", unit="C9", status="responding")
    fire.record("6:10", "command", unit="C9", name="bethel rd")
    tile = drawn(fire, f"tile-{key('C9')}")
    assert (tile.slot, tile.context["words"]) == ("command-post", "Responding")
    assert drawn(fire, "title").context["title"] == "Bethel Rd Command"


def test_a_place_names_the_crews_that_were_sent_and_are_not_in_yet(fire):
    fire.record("6:00", "assign", unit="T7", place="roof")
    assert drawn(fire, f"level-{key('roof')}").context["notes"] == ["T7 assigned"]
    fire.record("7:00", "entry", unit="T7", count=2)
    assert not drawn(fire, f"level-{key('roof')}").context["notes"]


def test_only_a_tall_building_offers_every_floor(fire):
    assert drawn(fire, "floors") is None
    fire.record("6:00", "size_up", stories=22)
    assert list(drawn(fire, "floors").context["floors"]) == [*range(1, 23)]


def test_a_step_that_was_done_before_the_mayday_is_credited_to_nobody(fire):
    fire.record("6:00", "staging", level=2, by="aide")
    mayday = fire.record("7:00", "mayday")
    fire.record("7:10", "par_start", by="aide")
    assert [fire.sheets()[Ticks].of(mayday, step).by for step in ("staging", "par")] == ["already so", "aide"]


def test_the_log_numbers_each_alarm_and_says_a_call_sign_once(fire):
    log = RecentLog()

    def latest(count):
        return [row.context["line"].text for row in log.rows(fire.ledger)][:count]

    fire.record("8:00", "request", package="next_alarm")
    fire.record("9:00", "note", unit="E31", text="e31 avail")
    assert latest(2) == ["avail", "2nd alarm requested"]
    fire.record("7:00", "request", package="next_alarm")
    assert latest(3) == ["2nd alarm requested", "avail", "3rd alarm requested"]
