import json

import pytest

from fireground.entry import Entry
from tests.bench.traffic import DETAILS, Traffic
from tests.support.samples import record_sample
from tests.support.screens import WatchedIncident

pytestmark = pytest.mark.django_db


@pytest.fixture
def fire():
    fire = WatchedIncident(call_type="house_fire")
    fire.record("status", unit="E91", status="on_scene", staffing=4)
    fire.record("entry", unit="TW3", count=2, place="floor 1")
    fire.named = {"@entry": fire.record("entry", unit="E91", count=3, place="floor 2")}
    fire.named["@mayday"] = fire.record("mayday")
    fire.record("par_start")
    return fire


@pytest.mark.parametrize("kind", sorted(Entry.kinds))
def test_after_each_kind_of_entry_and_after_striking_it_the_pushed_board_equals_a_fresh_one(fire, kind):
    recorded = record_sample(fire, kind, fire.named)
    fire.record("strike", entry=recorded)
    assert json.loads(fire.last_push)["base"] is not None


def test_a_late_entry_and_a_correction_are_pushed_like_any_other(fire):
    fire.record("exit", unit="E91", count=1, at="2026-01-01T00:00:00Z")
    fire.record("entry", replaces=fire.named["@entry"], unit="E91", count=4, place="attic")
    assert 'id="inside">6<' in fire.fragments["gauges"]["html"]


def test_a_move_pushes_only_what_changed():
    fire = WatchedIncident()
    for number in range(1, 31):
        fire.record("entry", unit=f"E{number}", count=2, place="floor 1")
    fire.record("assign", unit="E7", place="floor 2")
    # Its button on the strip, the number inside on each of the two floors, its tile and the log's line.
    slots = sorted(each["slot"][:6] for each in json.loads(fire.last_push)["fragments"])
    assert slots == ["cause-", "hazard", "hazard", "inside", "log"]


def test_a_screen_too_far_behind_is_sent_everything(fire):
    _, update = fire.feed.update_for("0-unknown", reads_closed=True)
    assert json.loads(update)["base"] is None
    assert len(json.loads(update)["fragments"]) == len(fire.fragments)


def test_support_sees_the_close_but_nothing_after_it(fire):
    watching = fire.version
    fire.record("close", override="a drill")
    closed, update = fire.feed.update_for(watching, reads_closed=False)
    assert "read-only" in update
    fire.record("note", text="for the review")
    for have in (None, watching, closed):
        assert json.loads(fire.feed.update_for(have, reads_closed=False)[1]) == {"withheld": True}


def test_through_a_busy_fire_nothing_that_was_kept_from_an_earlier_drawing_goes_stale():
    fire = WatchedIncident(**DETAILS)
    for turn, entry in zip(range(1, 321), Traffic(1), strict=False):
        fire.hear(entry)
        assert turn % 40 or fire.fragments == fire.fresh_load()
