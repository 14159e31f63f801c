"""A whole fire with no server: by the engine, and its life-safety part on the floor alone."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_live_link import REFUSED_SOCKETS
from tests.support.engine import wait_for_engine, wait_until_ready_for_no_link
from tests.support.hand import WHAT_IS_SHOWN, Hand
from tests.support.scenes import Scene
from tests.support.server import Server

# Notes each thing that ever shows, however briefly.
WATCH = """(selectors) => {
  window.seen = new Set();
  const look = () => selectors.forEach((each) => document.querySelector(each) && seen.add(each));
  new MutationObserver(look).observe(document.body, { subtree: true, childList: true, attributes: true });
}"""
QUEUE = """async (entries) => {
  const main = document.querySelector("script[type=module]").src;
  (await import(main.replace(/js\\/.*/, "js/outbox/outbox.js"))).queue(entries, "many");
}"""


@pytest.fixture
def fire(vehicle):
    fire = Scene(vehicle, 10)
    fire.record("size_up", 3, stories=2)
    fire.record("command", 3, unit="C9")
    fire.record("status", 3, unit="E3", status="on_scene", staffing=4)
    fire.record("assign", 4, unit="E7", task="ric", count=3)
    fire.record("entry", 5, unit="E1", count=3, place="floor 2")
    fire.record("entry", 6, unit="L1", count=2, place="floor 1")
    return fire


def radio(hand, line, preview):
    hand.page.locator("#note").fill(line)
    expect(hand.page.locator("#radio-line")).to_contain_text(preview)
    hand.page.keyboard.press("Enter")


def answer(hand, unit):
    hand.tap("PAR with", f'[data-roll="{unit}"]')


def open_close_sheet(hand):
    hand.tap("More", ".side")
    hand.tap("Close the incident", "#sheet-more")
    return hand.sheet("close")


def assert_same_screens(one, other):
    one.assert_equals_a_fresh_load()
    other.wait_until_live()
    assert one.page.evaluate(WHAT_IS_SHOWN) == other.page.evaluate(WHAT_IS_SHOWN)


def test_a_fire_is_started_and_worked_with_the_server_dead(tablet, tmp_path):
    with Server(tmp_path) as server:
        page = tablet("chief", base_url=server.url, engine=True, service_workers="allow")
        chief = Hand(page, Scene(server).path)
        wait_until_ready_for_no_link(page)
        # The tablet's own copies must do. A browser drops its cache when it likes.
        page.context.new_cdp_session(page).send("Network.clearBrowserCache")
        server.kill()

        page.goto("/")
        page.get_by_label("Address").fill("9 Mill Rd")
        chief.tap("Start an incident")
        expect(page.locator("h1")).to_have_text("9 Mill Rd")
        wait_for_engine(page)
        chief.tap("+ Unit")
        page.keyboard.type("E54 x4\n")
        chief.send("E54", "floor 1")
        chief.bar("3")
        expect(chief.alert("two_out")).to_contain_text("No two-out")
        expect(chief.tile("E54")).to_contain_text("not sent yet")
        page.keyboard.press("Escape")
        radio(chief, "Engine 71 is RIC with 4", "E71")
        expect(chief.alert("two_out")).to_have_count(0)
        radio(chief, "Truck 2 going in with 2 to floor 2", "T2")
        expect(chief.crews_at("floor 2")).to_have_text(["T2"])
        expect(chief.inside).to_have_text("5")

        chief.tap("PAR", "header.top")
        answer(chief, "E54")
        answer(chief, "E71")
        chief.tap("End PAR", "#sheet-par")
        expect(chief.alert("mayday_required")).to_contain_text("T2 was silent", ignore_case=True)
        chief.tap("MAYDAY", '[data-roll="T2"]')
        expect(chief.sheet("mayday").get_by_label("Where")).to_have_value("Floor 2")

        page.reload()
        expect(chief.alert("mayday")).to_contain_text("T2")
        wait_for_engine(page)
        expect(page.locator("#link-detail")).to_contain_text("not sent: no other screen knows")
        expect(page.locator("#paused")).to_be_hidden()
        expect(page.locator("[data-stale]")).to_have_count(0)
        expect(open_close_sheet(chief)).to_contain_text("MAYDAY")
        chief.tap("Evacuate", "header.top")
        chief.tap("Evacuate now")
        expect(chief.alert("still_inside")).to_have_count(2)
        radio(chief, "Engine 54 is out with 3", "E54")
        expect(chief.inside).to_have_text("2")
        expect(chief.alert("still_inside")).to_contain_text(["T2"])

        page.evaluate(
            WATCH,
            [
                "[data-stale]",
                "[data-floor]",
                ".tile[data-floor]",
                ".meanwhile",
                '.alert[data-code="two_out"]',
            ],
        )
        page.locator("#note").fill("ladder to the")
        server.start()
        chief.wait_until_live()
        chief.settle()
        assert page.evaluate("[...seen]") == []
        expect(page.locator("#note")).to_have_value("ladder to the")
        expect(page.locator("#refused li")).to_have_count(0)
        other = Hand(tablet("chief", base_url=server.url), page.url)
        expect(other.inside).to_have_text("2")
        assert_same_screens(chief, other)


def test_a_long_outbox_that_outruns_the_pushes_never_takes_the_board_back(tablet, vehicle, fire):
    page = tablet("chief", base_url=vehicle.url, engine=True)
    page.add_init_script(REFUSED_SOCKETS)
    chief = Hand(page, fire.path)
    wait_for_engine(page)
    for address in ("**/live/**", "**/entries"):
        page.route(address, lambda route: route.abort())
    notes = [{"kind": "note", "text": f"Note {number}"} for number in range(65)]
    page.evaluate(QUEUE, [{"kind": "exit", "unit": "L1", "count": 2}, *notes])
    expect(chief.inside).to_have_text("3", timeout=60_000)
    page.evaluate(WATCH, ["[data-stale]", "[data-floor]", '.tile[data-unit="L1"][data-inside="2"]'])
    page.unroute("**/entries")
    expect(page.locator("#link-detail")).to_contain_text("No connection")
    expect(page.locator("#link-detail")).not_to_contain_text("not sent", timeout=90_000)
    page.unroute("**/live/**")
    chief.wait_until_live()
    chief.settle()
    assert page.evaluate("[...seen]") == []
    assert (chief.inside.inner_text(), len(fire.entries("note"))) == ("3", 65)


def test_the_floor_alone_keeps_a_par_a_mayday_and_an_evacuation(over, link, fire, tablet, vehicle):
    chief = Hand(over(link, "chief"), fire.path)
    page = chief.page
    link.cut()
    chief.send("E3", "floor 1")
    chief.bar("2")
    chief.tap(chief.tile("L1"))
    chief.bar("Out with 2")
    expect(page.locator("#gauges")).to_contain_text("Inside, only rises")
    expect(chief.inside).to_have_text("7")
    expect(page.locator("#paused")).to_contain_text("Other alerts are paused")
    expect(page.locator("#standby-note")).to_have_attribute("data-stale", "whole")
    expect(open_close_sheet(chief)).to_contain_text("cannot tell now who is inside")
    chief.tap("Log", ".side")
    expect(chief.sheet("log")).to_contain_text("This cannot be fetched now")
    chief.put_away("log")

    chief.tap("PAR", "header.top")
    expect(page.locator("[data-roll] b")).to_have_count(4)
    for unit in ("E3", "L1", "E7"):
        answer(chief, unit)
    chief.tap("Other", '[data-roll="E1"]')
    chief.tap("2", "#sheet-count")
    expect(page.locator('[data-roll="E1"]')).to_contain_text("2 of 3 · short")
    chief.tap("End PAR", "#sheet-par")
    expect(page.locator("#par-state")).to_contain_text("3 of 4 ticked")

    chief.tap("MAYDAY", '[data-roll="E1"]')
    expect(page.locator("#sound")).to_have_attribute("data-state", "sounding")
    chief.sheet("mayday").get_by_label("Who").fill("Nozzle")
    page.keyboard.press("Enter")
    expect(chief.alert("mayday")).to_contain_text("E1 · Nozzle · missing · Floor 2")
    expect(chief.sheet("mayday").locator("[data-near]").first).to_contain_text("MAYDAY")
    chief.tap("Send E7 in", "#sheet-mayday")
    expect(chief.inside).to_have_text("10")
    chief.tap("Acknowledge", "#alerts")
    expect(page.locator("#sound")).to_have_attribute("data-state", "on")

    chief.tap("Evacuate", "header.top")
    chief.tap("Evacuate now")
    expect(page.locator("#still-inside")).to_have_text("Still inside: 8 in 3 crews")
    chief.tap("Out with 2", '[data-leaving="E3"]')
    expect(page.locator('[data-leaving="E3"]')).to_contain_text("✓ Out")
    expect(page.locator('[data-leaving="E1"]')).to_contain_text("Who is out?")
    expect(chief.inside).to_have_text("10")

    link.restore()
    chief.settle()
    expect(chief.inside).to_have_text("6")
    expect(page.locator("[data-stale], .meanwhile, #refused li")).to_have_count(0)
    assert_same_screens(chief, Hand(tablet("chief", base_url=vehicle.url), fire.path))
    [mayday] = fire.board()["maydays"]
    assert (mayday["open"], fire.crew("E7")["inside"]) == (True, 3)


def test_on_the_floor_a_crew_that_came_out_is_counted_when_it_goes_back_in(over, link, fire):
    chief = Hand(over(link, "chief"), fire.path)
    link.cut()
    chief.tap(chief.tile("L1"))
    chief.bar("Out with 2")
    chief.send("L1", "floor 2")
    chief.page.keyboard.press("Escape")
    chief.send("L1", "floor 1")
    expect(chief.crews_at("floor 1")).to_have_text(["L1"])
    expect(chief.inside).to_have_text("5")
    link.restore()
    chief.settle()
    assert [each["kind"] for each in fire.entries()[6:]] == ["exit", "entry", "assign"]
    assert fire.board()["inside"] == 5


def test_on_the_floor_an_exit_to_rehab_is_one_row_of_the_log(over, link, fire):
    chief = Hand(over(link, "chief"), fire.path)
    link.cut()
    chief.tap(chief.tile("E1"))
    chief.tap("Rehab", ".scene")
    chief.bar("Out with 3")
    expect(chief.log.locator(".pending .said")).to_have_text(["E1 out with 3"])


def test_the_floor_never_says_that_nobody_is_inside(over, link, vehicle):
    chief = Hand(over(link, "chief"), Scene(vehicle).path)
    expect(open_close_sheet(chief)).to_contain_text("Nobody is inside")
    link.cut()
    chief.tap("MAYDAY", "header.top")
    chief.put_away("mayday")
    expect(open_close_sheet(chief)).not_to_contain_text("Nobody is inside")


def test_nothing_looks_stale_while_an_entry_is_only_on_its_way(over, link, fire):
    chief = Hand(over(link, "chief"), fire.path)
    # However busy the machine, no entry has waited long.
    chief.page.evaluate("const stopped = Date.now(); Date.now = () => stopped; 0")
    chief.page.evaluate(WATCH, ["[data-stale]", ".on-floor", "[data-held-for]", ".tile.pending"])
    chief.send("E3", "floor 1")
    chief.tap("PAR", "header.top")
    chief.settle()
    assert chief.page.evaluate("[...seen]") == [".tile.pending"]


def test_the_board_says_what_others_changed_in_even_a_short_outage(over, link, fire):
    page = over(link, "chief")
    page.add_init_script(REFUSED_SOCKETS)
    chief = Hand(page, fire.path)
    with page.expect_event("requestfailed", lambda request: "have=" in request.url):
        link.cut()
    chief.send("E3", "floor 1")
    chief.bar("2")
    chief.tap("PAR", "header.top")
    fire.record("exit", unit="L1", count=2, user="aide")
    fire.record("mayday", unit="E1", what="trapped", user="aide")
    link.restore()
    said = ["A MAYDAY was declared: E1 · trapped · Floor 2.", "L1 2 → 0, which made 5 inside."]
    expect(page.locator(".meanwhile li")).to_have_text([re.compile(rf"^By [\d:]{{8}}: {s}$") for s in said])
    # The roll call's sheet lies over the log, and must not lie over this.
    expect(chief.sheet("par")).to_be_visible()
    chief.tap("OK", ".meanwhile")
    expect(page.locator(".meanwhile")).to_have_count(0)
