"""The evacuation, PAR and standby sheets under a hurried finger, while a second tablet writes too."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.engine import wait_for_engine
from tests.support.hand import Hand
from tests.support.scenes import Scene

PLACES = """(rows) => Object.fromEntries(rows.map((row) => [
  row.querySelector("b, strong").firstChild.textContent.trim(), Math.round(row.getBoundingClientRect().y),
]))"""


@pytest.fixture
def fire(server):
    fire = Scene(server, 12)
    fire.record("command", 3, unit="C9")
    fire.record("report_360", 3, basement="none")
    for unit in ("E3", "E4"):
        fire.record("status", 3, unit=unit, status="on_scene")
    for unit, count, place in (("E1", 3, "floor 1"), ("L1", 3, "floor 2"), ("E2", 2, "floor 1")):
        fire.record("entry", 5, unit=unit, count=count, place=place)
    return fire


@pytest.fixture
def linked():
    return True


@pytest.fixture
def chief(tablet, fire, linked):
    """A tablet that is to lose its link has the engine."""
    hand = Hand(tablet("chief", engine=not linked), fire.path)
    if not linked:
        wait_for_engine(hand.page)
    return hand


@pytest.fixture
def aide(tablet, fire):
    return Hand(tablet("aide"), fire.path)


def places(hand, slot):
    hand.page.wait_for_timeout(600)
    return hand.page.locator(f'[data-slot="{slot}"] > li').evaluate_all(PLACES)


def assert_unmoved(hand, slot, before, joined=()):
    now = places(hand, slot)
    assert {unit: now.get(unit) for unit in before} == before
    assert set(now) - set(before) == set(joined)
    assert all(now[unit] > max(before.values()) for unit in joined)


def evacuate(hand):
    hand.tap("Evacuate", "header.top")
    hand.tap("Evacuate now")


def radio(hand, line):
    hand.page.locator("footer input:visible").first.fill(line)
    hand.page.keyboard.press("Enter")


def log_out(hand, unit, count):
    hand.tap(hand.tile(unit))
    hand.bar(f"Out with {count}")


@pytest.mark.parametrize("linked", [True, False])
def test_no_evacuation_row_moves(fire, chief, aide, linked):
    evacuate(chief)
    chief.settle()
    before = places(chief, "leaving")
    log_out(aide, "E1", 3)
    fire.record("entry", unit="E3", count=2, place="floor 1", user="aide")
    expect(chief.page.locator('[data-leaving="E1"]')).to_contain_text("✓ Out")
    expect(chief.page.locator('[data-leaving="E3"]')).to_be_visible()
    chief.page.context.set_offline(not linked)
    chief.tap("Out with 2", '[data-leaving="E2"]')
    chief.tap(chief.sheet("evacuation").locator(".say-now button:visible"))
    chief.page.wait_for_timeout(4500)
    assert_unmoved(chief, "leaving", before, ["E3"])

    chief.page.context.set_offline(False)
    chief.settle()
    fire.record("all_clear", mode="defensive", user="aide")
    fire.record("withdraw", user="aide")
    expect(chief.page.locator('[data-held-for="E1"]')).to_contain_text("Off the list")
    assert_unmoved(chief, "leaving", before, ["E3"])


@pytest.mark.parametrize("linked", [True, False])
def test_no_par_row_moves(fire, chief, aide, linked):
    chief.tap("PAR", "header.top")
    chief.settle()
    before = places(chief, "roll")
    log_out(aide, "E1", 3)
    fire.record("status", unit="E3", status="released", user="aide")
    fire.record("entry", unit="E9", count=2, place="floor 1", user="aide")
    for event in ("collapse", "flashover", "backdraft", "hazmat_release"):
        fire.record("hazard", event=event, user="aide")
    expect(chief.page.locator("#par-state")).to_contain_text("hazmat release")
    chief.page.context.set_offline(not linked)
    radio(chief, "noted")
    chief.tap("Start PAR", "#sheet-par")
    log_out(chief, "L1", 3)
    assert_unmoved(chief, "roll", before, ["E9"])

    chief.put_away("par")
    chief.tap("PAR", "header.top")
    afresh = places(chief, "roll")
    assert "E3" not in afresh
    assert afresh["E9"] < afresh["E1"]


def test_no_row_moves_beside_a_mayday(fire, chief, aide):
    fire.record("mayday", unit="L1")
    chief.tap("MAYDAY open")
    before = places(chief, "nearest")
    log_out(aide, "E1", 3)
    fire.record("entry", unit="E4", count=2, place="floor 2", user="aide")
    expect(chief.inside).to_have_text("7")
    chief.tap("PAR with 2", '[data-near="E2"]')
    assert_unmoved(chief, "nearest", before)


@pytest.mark.parametrize("linked", [True, False])
def test_a_trapped_crew_is_marked_and_one_tap_does_not_log_it_out(fire, chief, aide, linked):
    evacuate(chief)
    chief.tap("PAR", "header.top")
    fire.record("mayday", unit="L1", who="Captain", what="trapped", user="aide")
    for row in ("data-leaving", "data-roll"):
        expect(chief.page.locator(f'[{row}="L1"]')).to_contain_text("MAYDAY open")
        expect(chief.page.locator(f'[{row}="E1"]')).not_to_contain_text("MAYDAY")
    chief.page.context.set_offline(not linked)
    chief.tap("Who is out?", '[data-leaving="L1"]')
    expect(chief.sheet("who-is-out")).to_contain_text("Captain · trapped")
    expect(chief.inside).to_have_text("8")
    chief.tap("2 out")
    expect(chief.inside).to_have_text("6")
    chief.tap("PAR with 3", '[data-roll="L1"]')
    chief.tap("2 counted")
    chief.page.context.set_offline(False)
    chief.settle()
    expect(aide.inside).to_have_text("6")
    assert [(each["count"], each["missing"]) for each in fire.entries("par_answer")] == [(2, "Captain")]


def test_the_bar_the_exit_sheet_and_the_radio_ask_too_and_the_question_keeps_up(fire, chief, aide):
    fire.record("mayday", unit="L1")
    expect(chief.alert("mayday")).to_have_count(1)
    log_out(chief, "L1", 3)
    chief.tap("Nobody yet")
    chief.tap(chief.tile("L1"))
    chief.bar("Out with…")
    chief.bar("Other…")
    chief.tap("3", "#sheet-exit")
    chief.tap("Nobody yet")
    radio(chief, "L1 out with 3")
    expect(chief.sheet("who-is-out")).to_be_visible()
    expect(chief.sheet("who-is-out")).to_contain_text("2 out")
    chief.settle()
    assert not fire.entries("exit")
    assert [note["text"] for note in fire.entries("note")] == ["L1 out with 3"]

    aide.tap(aide.tile("L1"))
    aide.bar("Out with…")
    aide.bar("2")
    expect(chief.sheet("who-is-out")).not_to_contain_text("2 out")
    chief.tap("That member")
    expect(aide.inside).to_have_text("5")
    assert [each["count"] for each in fire.entries("exit")] == [2, 1]

    # Neither a second question nor another sheet loses the first.
    for unit in ("E1", "E2"):
        fire.record("mayday", unit=unit)
    expect(chief.tile("E2")).to_contain_text("MAYDAY")
    radio(chief, "E1 out with 3")
    expect(chief.sheet("who-is-out")).to_contain_text("E1 has a MAYDAY open")
    chief.tap("Evacuate", "header.top")
    chief.put_away("evacuation")
    expect(chief.sheet("who-is-out")).to_be_visible()
    for line in ("E2 out with 2", "E2 PAR 2"):
        radio(chief, line)
    expect(chief.sheet("who-is-out")).to_contain_text("Next: E2, E1.")
    expect(chief.sheet("who-is-out")).not_to_have_class(re.compile("pausing"))
    chief.put_away("who-is-out")
    chief.tap("1 out")
    chief.tap("2 out")
    expect(aide.inside).to_have_text("2")
    expect(chief.sheet("who-is-out")).to_be_hidden()
    assert not fire.entries("par_answer")


def test_a_change_of_mode_does_not_end_the_evacuation(fire, chief, aide):
    evacuate(chief)
    chief.tap("Defensive", "#sheet-evacuation")
    expect(aide.page.locator("#gauges")).to_contain_text("Defensive")
    expect(aide.page.locator("#evacuate-button")).to_contain_text("Evacuating")
    chief.tap("End evacuation…")
    log_out(aide, "E1", 3)
    owed = chief.sheet("end-evacuation").get_by_role("listitem")
    expect(owed).to_have_count(2)
    assert sorted(owed.all_inner_texts()) == ["E2 · 2 inside · floor 1", "L1 · 3 inside · floor 2"]
    fire.record("mayday", user="aide")
    expect(owed.first).to_have_text("MAYDAY open · crew not known")
    assert not fire.entries("all_clear")
    chief.tap("End it with 5 still inside")
    expect(aide.page.locator("#evacuate-button")).not_to_contain_text("Evacuating")
    assert [each["mode"] for each in fire.entries("all_clear")] == ["defensive"]


@pytest.mark.parametrize("linked", [True, False])
def test_a_crew_on_the_roof_is_listed_until_it_reports_clear(fire, chief, aide, linked):
    fire.record("assign", 6, unit="E3", place="roof")
    evacuate(chief)
    expect(chief.page.locator('[data-leaving="E3"]')).to_contain_text("Roof · not reported clear")
    expect(chief.page.locator("#all-clear")).to_contain_text("8 still inside, 1 not clear")
    expect(aide.alert("not_clear")).to_have_count(1)
    before = places(chief, "leaving")
    chief.page.context.set_offline(not linked)
    chief.tap("Clear of it")
    expect(chief.page.locator('[data-slot="leaving"]')).to_contain_text("✓ Clear")
    chief.page.context.set_offline(False)
    chief.settle()
    expect(aide.alert("not_clear")).to_have_count(0)
    expect(chief.page.locator('[data-held-for="E3"]')).to_contain_text("✓ Clear")
    assert_unmoved(chief, "leaving", before)


def test_every_way_to_stand_a_crew_by_asks_how_many(fire, chief, aide):
    def stands_by(people):
        expect(aide.page.locator("#standby-state")).to_contain_text(f"{people} standing by")

    chief.tap(chief.tile("E3"))
    chief.tap(chief.page.locator("[data-standby] .label"))
    chief.bar("RIC with 3")
    stands_by(3)

    chief.tap(chief.tile("E4"))
    chief.bar("Task")
    chief.tap("Two-out", "#sheet-task")
    chief.tap("2", "#sheet-standby-count")
    stands_by(5)

    radio(chief, "E7 is RIC")
    chief.tap("4", "#sheet-standby-count")
    stands_by(9)

    chief.tap(chief.page.locator("[data-standby] .label"))
    chief.sheet("standby").locator("[name=unit]").fill("E8")
    chief.tap("Assign", "#sheet-standby")
    chief.tap("3", "#sheet-standby-count")
    stands_by(12)
    chief.tap(chief.page.locator("#undo"))
    stands_by(9)
