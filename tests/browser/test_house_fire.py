"""A house fire from dispatch to close, by taps, with an aide on a second tablet."""

from playwright.sync_api import expect

from tests.support.hand import Hand


def test_a_chief_runs_a_house_fire_by_taps_while_an_aide_watches_and_adds_to_it(tablet):
    chief, aide = Hand(tablet("chief"), "/"), Hand(tablet("aide"), "/")
    with chief.within_taps(2):
        chief.tap("Start an incident")
    chief.wait_until_live()
    path = chief.page.evaluate("location.pathname")
    aide.tap(aide.page.locator(f'a[href="{path}"]'))
    aide.wait_until_live()

    dispatch(chief, aide)
    arrive(chief, aide)
    go_in(chief, aide)
    roll_call(chief, aide)
    mayday_and_evacuation(chief, aide)
    aide.assert_equals_a_fresh_load()
    close(chief, aide)
    chief.assert_equals_a_fresh_load()


def dispatch(chief, aide):
    aide.tap("New incident")
    aide.sheet("details").get_by_label("Address").fill("1200 Bethel Rd")
    aide.sheet("details").get_by_label("Call type").select_option("house_fire")
    aide.tap("Save", "#sheet-details")
    expect(chief.page.locator("#title")).to_contain_text("1200 Bethel Rd")

    chief.tap("+ Unit")
    chief.page.keyboard.type("engine 91 x4 e131 x4 Tower 3 x4, E71 x4 C9")
    chief.tap("Add", "#sheet-units")
    expect(aide.page.locator("[data-slot=responding] .tile b")).to_have_text(
        ["E91", "E131", "TW3", "E71", "C9"]
    )
    chief.settle()


def arrive(chief, aide):
    for unit, duty in (("E91", "1st engine"), ("E131", "2nd engine"), ("TW3", "1st truck")):
        with chief.within_taps(2):
            chief.tap(chief.tile(unit))
            chief.bar(f"On scene, {duty}")
    chief.tap("4", "#sheet-standby-count")
    expect(aide.tile("E131")).to_contain_text("Two-out")

    chief.tap("Hazard zone")
    chief.choose("size-up", "Stories", "3")
    chief.choose("size-up", "Construction", "Wood frame")
    chief.choose("size-up", "Showing", "Fire")
    chief.tap("Record the size-up")
    expect(aide.place("floor 3")).to_be_visible()
    expect(aide.alert("rid_due")).to_be_visible()
    with chief.within_taps(2):
        chief.tap("+ Request")
        chief.tap("RID", "#sheet-request")
    expect(aide.alert("rid_due")).to_have_count(0)

    aide.tap("360", ".building")
    aide.choose("360", "Basement", "None")
    aide.tap("Record the 360")
    expect(chief.place("basement")).to_have_count(0)

    chief.tap("Command None")
    chief.tap("E91", "#sheet-command")
    chief.sheet("command").get_by_label("Name of command").fill("Bethel Rd")
    chief.tap("Record command")
    chief.tap("No mode")
    chief.tap("Offensive", "#sheet-mode")
    chief.tap(chief.tile("C9"))
    chief.tap("Command", ".outside")
    expect(aide.page.locator("header.top")).to_contain_text("Bethel Rd Command")
    expect(aide.page.locator("#commander")).to_contain_text("C9")
    expect(aide.page.locator("#gauges")).to_contain_text("Offensive")


def go_in(chief, aide):
    with chief.within_taps(3):
        chief.send("E91", "floor 1")
        chief.bar("3")
    expect(aide.inside).to_have_text("3")
    aide.send("TW3", "floor 2")
    aide.bar("2")
    aide.bar("Search")
    expect(chief.inside).to_have_text("5")
    expect(chief.tile("TW3")).to_contain_text("Search")

    went_in = chief.tile("E91").locator("time").get_attribute("data-since")
    with chief.within_taps(2):
        chief.send("E91", "floor 2")
    expect(aide.crews_at("floor 2")).to_have_text(["E91", "TW3"])
    expect(aide.tile("E91").locator("time")).to_have_attribute("data-since", went_in)

    with chief.within_taps(1):
        chief.tap("Under control", ".benchmarks")
    expect(aide.page.locator(".benchmarks .done")).to_have_count(1)
    with chief.within_taps(1):
        chief.tap("↶ Undo: Under control")
    expect(aide.page.locator(".benchmarks .done")).to_have_count(0)
    expect(aide.log.locator(".struck")).to_contain_text("Under control")

    aide.page.get_by_label("Note for the log").fill("BGE is 20 minutes out")
    aide.page.keyboard.press("Enter")
    expect(chief.log).to_contain_text("BGE is 20 minutes out")


def answer_roll(hand, counts):
    for unit, count in counts.items():
        with hand.within_taps(1):
            hand.tap(f"PAR with {count}", f'[data-roll="{unit}"]')


def roll_call(chief, aide):
    with chief.within_taps(1):
        chief.tap("PAR", "header.top")
    expect(chief.page.locator("[data-roll] b")).to_have_text(["E91", "TW3", "E131"])
    answer_roll(chief, {"E91": 3, "TW3": 2, "E131": 4})
    chief.tap("End PAR")
    expect(aide.page.locator("#par-button")).to_contain_text("last 0 min")


def mayday_and_evacuation(chief, aide):
    with chief.within_taps(1):
        chief.tap("MAYDAY", ".life-safety")
    expect(chief.sheet("mayday").locator("h3 time")).to_have_text("0:01")
    chief.tap("TW3", "#sheet-mayday")
    expect(aide.alert("mayday")).to_contain_text("TW3 · Floor 2")
    chief.tap("Clear the MAYDAY")
    expect(chief.sheet("mayday").get_by_role("alert")).to_contain_text("No PAR has been started")

    with chief.within_taps(2):
        chief.tap("Evacuate", "header.top")
        chief.tap("Evacuate now")
    expect(aide.alert("still_inside")).to_have_count(2)
    with aide.within_taps(2):
        aide.tap(aide.tile("E91"))
        aide.bar("Out with 3")
    chief.tap("Who is out?", "#sheet-evacuation")
    chief.tap("All 2", "#sheet-who-is-out")
    expect(aide.inside).to_have_text("0")
    chief.tap("Defensive", "#sheet-evacuation")
    chief.tap("End evacuation…")
    chief.tap("End the evacuation")
    chief.settle()

    chief.tap("PAR", "header.top")
    answer_roll(chief, {"E91": 3, "E131": 4})
    chief.tap("PAR with 2", '[data-roll="TW3"]')
    chief.tap("All 2", "#sheet-who-is-out")
    chief.settle()
    chief.tap("End PAR")
    expect(chief.sheet("par")).to_be_hidden()
    chief.settle()
    chief.tap("MAYDAY open")
    chief.tap("Clear the MAYDAY")
    expect(aide.alert("mayday")).to_have_count(0)
    chief.put_away("mayday")


def close(chief, aide):
    chief.tap("More", ".side")
    chief.tap("Close the incident", "#sheet-more")
    chief.tap("Close the incident", "#sheet-close")
    for hand in (chief, aide):
        expect(hand.page.locator(".closed")).to_contain_text("read-only")
        expect(hand.page.locator(".mayday-button")).to_be_hidden()
        expect(hand.page.get_by_label("Note for the log")).to_be_hidden()
    expect(aide.page.get_by_role("button", name="Reopen")).to_be_hidden()
    expect(chief.page.get_by_role("button", name="Reopen")).to_be_visible()
