import re
from datetime import datetime, timedelta

from playwright.sync_api import expect

from tests.support.hand import Hand

NOTE_THE_FIRST_CLOCK = """new MutationObserver(() => {
  window.firstClock = document.getElementById("incident-clock").textContent;
}).observe(document, { subtree: true, attributeFilter: ["data-timed"] });"""


def start(tablet, user, script, button):
    hand = Hand(tablet(user), "/")
    with hand.within_taps(1):
        hand.tap(hand.page.get_by_role("group", name=script).get_by_role("button", name=button))
    hand.wait_until_live()
    return hand


def pause(hand):
    hand.tap("Pause", "#drill")
    expect(hand.page.locator("#drill-pause")).to_have_text("Resume")


def skip_to(hand, words):
    count = hand.page.locator("#drill-next small")
    while words not in hand.page.locator("#drill-say").inner_text():
        before = count.inner_text()
        hand.tap("Next", "#drill")
        expect(count).not_to_have_text(before)


def test_a_trainee_works_the_house_fire_on_the_drills_clock(tablet, server):
    hand = start(tablet, "aide", "House fire", "Work it")
    page, path = hand.page, hand.page.url.removeprefix(server.url)
    pause(hand)
    skip_to(hand, "Going in with three, second floor")
    expect(page.locator("#incident-clock")).to_have_text("5:10")

    hand.tap("Right entry", "#drill")
    hand.tap("Record it for me", "#message-1")
    expect(hand.sheet("drill").locator("#message-1")).to_contain_text("By the script")
    hand.put_away("drill")
    expect(page.locator("#drill-coach")).to_have_text("Your turn: 1 entry to log.")
    hand.send("E410", "floor 2")
    hand.bar("3")
    expect(page.locator("#drill-coach")).to_contain_text("✓ Logged.")
    times = [datetime.fromisoformat(each["at"]) for each in server.api(f"{path}entries")[1]["items"]]
    assert abs(times[-1] - times[0] - timedelta(minutes=5, seconds=10)) < timedelta(seconds=1)
    hand.bar("Done with this crew")
    page.locator("#note").fill("2 min ago e410 water on fire")
    page.keyboard.press("Enter")
    expect(hand.log).to_contain_text("ater on")
    hand.settle()
    [water] = (each for each in server.api(f"{path}entries")[1]["items"] if each["kind"] == "benchmark")
    assert abs(times[-1] - datetime.fromisoformat(water["at"]) - timedelta(minutes=2)) < timedelta(seconds=3)

    page.add_init_script(NOTE_THE_FIRST_CLOCK)
    page.reload()
    hand.wait_until_live()
    expect(page.locator("#incident-clock")).to_have_text("5:10")
    assert page.evaluate("window.firstClock") == "5:10"
    expect(hand.alert("work_cycle")).to_be_hidden()
    # What the tablet would date a real incident's entries by, if it next opened with no link.
    assert abs(float(page.evaluate("localStorage.getItem('clock-offset')") or 0)) < 5000
    skip_to(hand, "to relieve Engine 410")
    expect(hand.alert("work_cycle")).not_to_have_attribute("hidden", "")

    hand.tap("End", "#drill")
    expect(page.get_by_text(re.compile(r"You logged 1 of the \d+ entries"))).to_be_visible()


def test_a_demonstration_plays_itself_and_ends_in_the_review(tablet):
    hand = start(tablet, "chief", "Rural fire with a MAYDAY", "Watch it")
    page = hand.page
    expect(hand.place("floor 2")).to_be_visible(timeout=15_000)
    pause(hand)
    skip_to(hand, "MAYDAY, MAYDAY")
    expect(hand.sheet("mayday")).to_be_visible()
    band, header = (page.locator(each).bounding_box() for each in ("#drill", "header.top"))
    assert band["y"] + band["height"] <= header["y"]
    skip_to(hand, "under control")
    hand.tap("Resume", "#drill")
    page.wait_for_url("**/review/", timeout=20_000)
    expect(page.get_by_text("The drill is over.")).to_be_visible()
