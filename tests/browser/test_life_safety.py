"""The worst ten minutes, by taps, on two tablets."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene

COUNT_TONES = """
const start = OscillatorNode.prototype.start;
OscillatorNode.prototype.start = function (when) {
  window.tones = (window.tones ?? 0) + 1;
  start.call(this, when);
};
"""


def two_crews_inside(server):
    fire = Scene(server, 12)
    fire.record("command", 4, unit="C9", name="Bethel Rd")
    fire.record("report_360", 4, basement="none")
    fire.record("assign", 4, unit="E71", task="ric", count=4)
    fire.record("entry", 5, unit="E91", count=3, place="floor 2", via="side alpha")
    fire.record("entry", 6, unit="TW3", count=2, place="floor 1")
    return fire


def test_evacuation_short_par_mayday_rescue_and_clear(tablet, server):
    fire = two_crews_inside(server)
    listening = tablet("aide")
    listening.add_init_script(COUNT_TONES)
    chief, aide = Hand(tablet("chief"), fire.path), Hand(listening, fire.path)
    expect(aide.page.locator("#sound")).to_have_attribute("data-state", "off")
    aide.tap(aide.page.locator("footer input:visible").first)
    aide.page.keyboard.type("half a sent")

    evacuate(chief)
    expect(aide.page.locator("#sound")).to_have_attribute("data-state", "sounding")
    assert aide.page.evaluate("window.tones") > 0
    short_par(chief)
    expect(aide.alert("mayday")).to_contain_text("E91 · Nozzle · missing · Floor 2")
    expect(aide.page.locator("footer input:focus")).to_have_value("half a sent")
    aide.tap("MAYDAY open")
    rescue(chief, aide)
    clear(chief, aide)
    expect(aide.page.locator("#sound")).to_have_attribute("data-state", "on")

    aide.assert_equals_a_fresh_load()
    logged = fire.board()["seq"]
    chief.page.reload()
    chief.wait_until_live()
    assert fire.board()["seq"] == logged


def evacuate(chief):
    with chief.within_taps(2):
        chief.tap("Evacuate", "header.top")
        chief.tap("Evacuate now")
    expect(chief.sheet("evacuation").locator("q:visible")).to_contain_text("Bethel Rd Command")
    chief.tap("Air horns")
    expect(chief.sheet("evacuation")).to_contain_text("of 15 s")
    chief.tap("Out with 2", '[data-leaving="TW3"]')
    chief.tap("Other", '[data-leaving="E91"]')
    chief.tap("2", "#sheet-exit")
    expect(chief.page.locator("#still-inside")).to_have_text("Still inside: 1 in 1 crew")
    expect(chief.page.locator("[data-leaving]:has(button.answer) b")).to_have_text(["E91"])
    expect(chief.page.locator('[data-leaving="TW3"]')).to_contain_text("✓ Out")


def short_par(chief):
    chief.tap("PAR", "header.top")
    chief.tap("Other", '[data-roll="E91"]')
    chief.sheet("count").get_by_label("who is missing").fill("Nozzle")
    # The name must reach the MAYDAY even while the answer is still unsent.
    chief.page.route("**/entries", lambda route: route.abort())
    chief.tap("2", "#sheet-count")
    chief.tap("PAR with 2", '[data-roll="TW3"]')
    with chief.within_taps(1):
        chief.tap("MAYDAY", '[data-roll="E91"]')
        chief.page.unroute("**/entries")
    expect(chief.sheet("par")).to_contain_text("face to face")
    chief.put_away("par")


def rescue(chief, aide):
    expect(chief.sheet("mayday")).to_contain_text("E91 went in via Side Alpha")
    chief.tap(chief.sheet("mayday").locator(".say-now button:visible"))
    expect(aide.sheet("mayday").locator("q:visible")).to_contain_text("E91, Bethel Rd Command")
    aide.sheet("mayday").get_by_label("Air, psi").fill("2200")
    aide.page.keyboard.press("Enter")
    expect(chief.sheet("mayday")).to_contain_text("Air: 2200")
    with chief.within_taps(1):
        chief.tap("Send RIC E71 in")
    expect(aide.inside).to_have_text("5")
    chief.tap("Confirm next alarm", "#sheet-mayday")
    chief.tap("Rescue supervisor")
    chief.sheet("step").get_by_label("Who supervises").fill("BC101")
    chief.tap("Done", "#sheet-step")
    expect(aide.sheet("mayday")).to_contain_text("✓ Rescue supervisor: BC101")
    aide.tap("Located")
    aide.tap("Extricated")
    expect(chief.sheet("mayday")).to_contain_text("✓ Extricated")
    for unit, count in {"E91": 1, "E71": 4}.items():
        chief.tap(chief.page.locator(f'[data-picks="{unit}"]'))
        chief.bar(f"Out with {count}")
        if unit == "E91":
            chief.tap("That member", "#sheet-who-is-out")
    expect(aide.inside).to_have_text("0")


def clear(chief, aide):
    chief.tap("Clear the MAYDAY")
    expect(chief.sheet("mayday").get_by_role("alert")).to_contain_text("No PAR has been started")
    chief.tap("PAR with 3", '[data-near="E91"]')
    chief.tap("All 3", "#sheet-who-is-out")
    chief.settle()
    aide.tap("PAR", "header.top")
    aide.tap("One supervisor, several crews")
    for unit in ("TW3", "E71"):
        aide.tap(aide.sheet("par-several").locator(f'[value="{unit}"]'))
    aide.tap("Record each count")
    expect(aide.sheet("par")).to_contain_text("PAR finished, every crew is accounted for")
    chief.tap("End PAR", "#sheet-mayday")
    chief.settle()
    chief.tap("Clear the MAYDAY")
    expect(aide.alert("mayday")).to_have_count(0)
    chief.tap("Plan looked at again")
    expect(aide.page.locator("#reminder-plan")).to_have_count(0)


def test_another_tablets_mayday_moves_nothing_and_the_two_can_be_merged(tablet, server):
    fire = two_crews_inside(server)
    chief = Hand(tablet("chief"), fire.path)
    chief.tap("MAYDAY", ".life-safety")
    chief.settle()
    card = chief.page.locator(f"#mayday-{fire.board()['maydays'][0]['id']}")
    before = card.bounding_box()["y"]
    fire.record("mayday", unit="E91", user="aide")
    expect(card).to_contain_text("Also open")
    assert abs(card.bounding_box()["y"] - before) < 2
    chief.tap(card.get_by_role("button", name="Merge as one"))
    expect(chief.alert("mayday")).to_have_count(1)
    expect(card.get_by_label("Crew", exact=True)).to_have_value("E91")


def test_names_the_door_and_a_withdrawal_of_one_floor(tablet, server):
    fire = two_crews_inside(server)
    chief, door = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), f"{fire.path}door/")
    chief.tap(chief.tile("TW3"))
    chief.bar("More")
    chief.tap("Names…")
    chief.sheet("names").get_by_label("Name, from").fill("Irons")
    chief.tap("Add the name")

    form = door.page.locator(".door-form")
    door.tap("Irons", ".door")
    door.page.keyboard.type("44OO\n")
    expect(form.get_by_role("alert")).to_have_text("Give a whole number from 0 to 6000.")
    form.get_by_label("Pressure").fill("4400")
    door.tap("In", ".door-form")
    expect(door.page.locator(".visit")).to_contain_text("estimate")
    expect(door.page.locator("#door-state")).to_contain_text("TW3: 1 named, 2 reported")
    expect(form.get_by_label("Company")).to_have_value("TW3")
    door.tap("Air", ".visit")
    door.page.keyboard.type("1200\n")
    expect(chief.alert("low_air")).to_contain_text("Irons is low on air")
    door.tap("Out", ".visit")
    door.sheet("door-out").get_by_label("By another door").fill("Charlie")
    door.page.keyboard.press("Enter")
    expect(door.page.locator("[data-slot=door-out]")).to_contain_text("Side Charlie")

    chief.tap("Evacuate", "header.top")
    chief.tap("Chosen crews")
    chief.tap("All of floor 2")
    chief.tap("Order the withdrawal")
    expect(door.alert("still_inside")).to_contain_text("E91 still inside")
    door.assert_equals_a_fresh_load()
