"""A tablet on a LAN, over plain http, whose link fails. Each test ends with every entry recorded once."""

import json
import re
import time
from datetime import datetime
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.browser.offline.conftest import sign_in
from tests.support.engine import wait_for_engine
from tests.support.hand import Hand
from tests.support.scenes import Scene, house_fire
from tests.support.server import CHECKOUT


def two_crews_in(server):
    fire = Scene(server, 10)
    fire.record("entry", 5, unit="E91", count=3, place="floor 2")
    fire.record("entry", 6, unit="TW3", count=2, place="floor 1")
    return fire


def when(entry):
    return datetime.fromisoformat(entry["at"]).timestamp()


def with_engine(page, fire):
    hand = Hand(page, fire.path)
    wait_for_engine(page)
    return hand


def bring_out(hand, unit):
    hand.tap(hand.tile(unit))
    hand.bar("Out with")


def answer(hand, unit):
    hand.tap("PAR with", f'[data-roll="{unit}"]')


def test_a_par_and_a_mayday_with_no_link_reach_a_second_screen_at_their_true_times(
    over, link, vehicle, tablet
):
    fire = house_fire(vehicle)
    chief = with_engine(over(link, "chief", engine=True), fire)
    aide = Hand(tablet("aide", base_url=vehicle.url), fire.path)
    assert chief.page.evaluate("isSecureContext") is False
    link.cut()

    par_began = time.time()
    chief.tap("PAR", "header.top")
    roll = chief.page.locator("[data-roll] b").all_inner_texts()
    for unit in set(roll) - {"E91", "TW3"}:
        answer(chief, unit)
    chief.tap("Other", '[data-roll="E91"]')
    chief.tap("2", "#sheet-count")
    expect(chief.page.locator('[data-roll="E91"]')).to_contain_text("2 of 3 · short")
    chief.tap("End PAR", "#sheet-par")
    expect(chief.alert("mayday_required")).to_contain_text(
        ["E91 was short", "TW3 was silent"], ignore_case=True
    )

    declared = time.time()
    chief.tap("MAYDAY", '[data-roll="E91"]')
    sheet = chief.sheet("mayday")
    expect(sheet.get_by_label("Where")).to_have_value("Floor 2")
    expect(sheet.locator("[data-near]").first).to_contain_text("E91")
    expect(chief.page.locator("#mayday-clock")).to_be_visible()
    expect(chief.page.locator("#sound")).to_have_attribute("data-state", "sounding")
    sheet.get_by_label("Who").fill("Nozzle")
    chief.page.keyboard.press("Enter")
    expect(chief.alert("mayday")).to_contain_text("E91 · Nozzle · missing · Floor 2")
    chief.tap("Send RIC E71 in", "#sheet-mayday")
    expect(chief.inside).to_have_text("14")
    expect(chief.page.locator("#link")).to_have_text("Offline", timeout=8000)
    expect(chief.page.locator("#paused")).to_be_hidden()
    assert not fire.entries("mayday")

    link.restore()
    expect(aide.alert("mayday")).to_contain_text("E91 · Nozzle · missing · Floor 2", timeout=15_000)
    chief.assert_equals_a_fresh_load()
    expect(aide.inside).to_have_text("14")
    assert aide.page.locator("[data-roll] b").all_text_contents()[:1] == [f"{roll[0]} MAYDAY open"]
    results = {row["unit"]: row["result"] for row in fire.board()["par"]["roll"]}
    assert results == dict.fromkeys(roll, "ok") | {"E91": "short", "TW3": "waiting"}
    [mayday], [_, par] = fire.entries("mayday"), fire.entries("par_start")
    assert (when(par), when(mayday)) == pytest.approx((par_began, declared), abs=2)
    shown = aide.page.locator("#mayday-clock time").get_attribute("data-since")
    assert int(shown) / 1000 == pytest.approx(declared, abs=2)
    expect(aide.page.locator("[data-slot=par-history] li").first).to_contain_text("E91 2 short")


def test_a_stalled_link_is_noticed_an_evacuation_goes_on_and_it_recovers(over, link, vehicle):
    fire = two_crews_in(vehicle)
    chief = with_engine(over(link, "chief", engine=True), fire)
    bring_out(chief, "TW3")
    chief.settle()
    link.stall()
    chief.tap("Log", ".side")
    expect(chief.sheet("log")).to_contain_text("no. 3")
    chief.put_away("log")
    expect(chief.page.locator("#link")).to_have_text("Offline", timeout=8000)
    chief.tap("↶ Undo:")
    expect(chief.inside).to_have_text("5")
    expect(chief.crews_at("floor 1")).to_have_text(["TW3"])

    chief.tap("Evacuate", "header.top")
    chief.tap("Evacuate now")
    expect(chief.page.locator("#still-inside")).to_have_text("Still inside: 5 in 2 crews")
    expect(chief.alert("still_inside")).to_have_count(2)
    chief.tap("Said", "#sheet-evacuation")
    expect(chief.page.locator("#order-steps .tick-box.pending")).to_have_count(1)
    chief.tap("Out with 3", "#sheet-evacuation")
    expect(chief.page.locator("#still-inside")).to_have_text("Still inside: 2 in 1 crew")
    expect(chief.alert("still_inside")).to_contain_text(["TW3"])

    fire.record("status", unit="E54", status="staged", user="aide")
    link.restore()
    expect(chief.page.locator("#link")).to_have_text("Live", timeout=5000)
    chief.assert_equals_a_fresh_load()
    kinds = [entry["kind"] for entry in fire.entries()[2:]]
    assert kinds == ["exit", "status", "strike", "evacuate", "safety_step", "exit"]


def test_an_answer_lost_after_the_commit_counts_once_even_from_two_tabs(over, link, vehicle):
    fire = two_crews_in(vehicle)
    chief = with_engine(over(link, "chief", engine=True), fire)
    other_tab = with_engine(chief.page.context.new_page(), fire)
    link.loses_answers = True
    for hand, text in ((chief, "first"), (other_tab, "second"), (chief, "third")):
        hand.page.evaluate(
            """async (text) => (await import(
              new URL("record.js", document.querySelector("[src$='board/main.js']").src))).record(
              [{ kind: "exit", unit: "E91", count: 1 }, { kind: "note", text }], text)""",
            text,
        )
        expect(other_tab.log).to_contain_text(text)
    while link.answers_lost < 3:
        chief.page.wait_for_timeout(100)
    assert len(fire.entries("exit")) == 1
    for hand in (chief, other_tab):
        expect(hand.inside).to_have_text("2")
    link.loses_answers = False
    other_tab.assert_equals_a_fresh_load()
    assert [each.get("text", "out") for each in fire.entries()[2:]] == [
        "out",
        "first",
        "out",
        "second",
        "out",
        "third",
    ]


@pytest.mark.parametrize("minutes", [10, -10])
def test_a_clock_ten_minutes_off_still_gives_true_times_and_deadlines(over, link, vehicle, minutes):
    fire, page = two_crews_in(vehicle), over(link, "chief", engine=True)
    page.add_init_script(
        f"const real = Date.now; window.off = {minutes * 60_000}; Date.now = () => real() + off;"
    )
    chief = with_engine(page, fire)
    expect(page.locator("#incident-clock")).to_contain_text("10:")
    link.cut()
    page.evaluate("off -= 300_000")  # Someone sets it back, too.
    tapped = time.time()
    chief.tap(chief.tile("TW3"))
    chief.bar("Out with")
    chief.send("TW3", "basement")
    timer = chief.tile("TW3").locator("time")
    expect(timer).to_contain_text("0:0")
    expect(timer).to_have_attribute("data-due", re.compile(r"\d"))
    due, since = (int(timer.get_attribute(f"data-{name}")) for name in ("due", "since"))
    link.restore()
    chief.assert_equals_a_fresh_load()
    assert [when(each) for each in fire.entries()[2:]] == pytest.approx([tapped] * 2, abs=3)
    expect(timer).to_have_attribute("data-due", str(due))
    expect(timer).to_have_attribute("data-since", str(since))


def test_entries_and_typing_wait_through_an_expired_login_for_their_own_author(over, link, vehicle):
    fire, page = two_crews_in(vehicle), over(link, "chief")
    chief = Hand(page, fire.path)
    page.context.clear_cookies(name="sessionid")
    bring_out(chief, "E91")
    chief.tap("+ Unit")
    page.keyboard.type("E54 x4 Tow")
    page.locator("#note").fill("ladder to the")
    expect(page.locator("#link-detail").get_by_role("link", name="Sign in")).to_be_visible(timeout=8000)

    sign_in(page, "aide")
    aide = Hand(page, fire.path)
    expect(page.locator("#link-detail")).to_contain_text("1 entry not sent until chief signs in here")
    expect(aide.inside).to_have_text("5")
    expect(page.locator("#note")).to_have_value("")

    page.context.clear_cookies(name="sessionid")
    sign_in(page, "chief")
    chief = Hand(page, fire.path)
    expect(page.locator("#note")).to_have_value("ladder to the")
    page.keyboard.type("er 7\n")
    chief.settle()
    assert [(each["unit"], each["by"]) for each in fire.entries()[2:]] == [
        (unit, "chief") for unit in ("E91", "E54", "TW7")
    ]
    page.reload()
    expect(chief.sheet("units").locator("[name=units]")).to_have_value("")


def frozen_outboxes(fire, author, at):
    """What the tablets of 0.2.0 and later stored, readdressed to this fire and queued after two others."""
    files = sorted(CHECKOUT.glob("tests/journal/frozen/*/outbox.json"))
    items = [pair for file in files for pair in json.loads(file.read_text()).items()]
    ours = {"incident": fire.id, "author": author}
    return {
        key: item | ours | {"turn": turn, "entry": item["entry"] | {"at": at, "seen": 2}}
        for turn, (key, item) in enumerate(items, 3)
    }


def test_each_released_outbox_format_is_sent_past_a_damaged_or_refused_item(over, link, vehicle):
    fire, page = two_crews_in(vehicle), over(link, "chief")
    Hand(page, fire.path)
    author = page.evaluate("JSON.parse(document.getElementById('page').textContent).author.id")
    stored = {"outbox:1:damaged": "{"}
    for turn, count in ((1, 500), (2, 3)):
        entry = {
            "id": str(uuid4()),
            "at": fire.entries()[-1]["at"],
            "kind": "exit",
            "unit": "E91",
            "count": count,
            "seen": 2,
        }
        item = {
            "incident": fire.id,
            "author": author,
            "entry": entry,
            "label": "E91 out",
            "turn": turn,
            "queuedAt": 1,
        }
        stored[f"outbox:1:{entry['id']}"] = json.dumps(item)
    frozen = frozen_outboxes(fire, author, entry["at"])
    stored |= {key: json.dumps(item) for key, item in frozen.items()}
    page.evaluate("(stored) => Object.assign(localStorage, stored)", stored)
    page.reload()
    expect(page.locator("#refused .said")).to_have_text(["E91 out · 500"])
    Hand(page).settle()
    sent = [entry, *(item["entry"] for item in frozen.values())]
    assert [(each["id"], each["at"]) for each in fire.entries()[2:]] == [
        (each["id"], each["at"]) for each in sent
    ]
    assert (fire.board()["inside"], len(fire.board()["maydays"])) == (0, 1)


def test_the_device_check_says_what_plain_http_lacks_and_plays_the_sound(over, link):
    page = over(link, "viewer")
    page.goto("/device/")
    for check, verdict in {
        "Keeps unsent": "Yes",
        "Instant": "Yes",
        "Reopens": "needs HTTPS",
        "awake": "No",
    }.items():
        expect(page.get_by_role("row").filter(has_text=check)).to_contain_text(verdict)
    page.get_by_role("button", name="Test the MAYDAY tone").tap()
    expect(page.locator("#heard")).to_contain_text("Played")
