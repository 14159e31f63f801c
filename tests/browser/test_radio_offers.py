"""An offered MAYDAY stays on every screen, and an unread line costs one key."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene


def test_an_offered_mayday_stays_and_a_note_takes_one_key(server, tablet):
    fire = Scene(server, 10)
    fire.record("entry", 1, unit="E12", count=3, place="floor 1")
    fire.record("status", 1, unit="E54", status="on_scene", staffing=4)
    aide = Hand(tablet("aide"), fire.path)
    page, keys = aide.page, aide.page.keyboard
    field, choices = page.locator("#note"), page.locator("#radio-keys")

    field.fill("did e5")
    expect(page.locator("#radio-completions")).to_contain_text("E54")
    expect(field).to_have_value("did e5")
    keys.press("Tab")
    keys.type("say floor 2 with 3?")
    expect(field).to_have_value("did E54 say floor 2 with 3?")
    expect(choices).to_contain_text("In · 3 · floor 2")
    keys.press("Alt+i")
    expect(aide.inside).to_have_text("6")

    field.fill("did E54 call the chaplain?")
    keys.press("Enter")
    expect(choices).to_contain_text("Out · how many?")
    keys.press("Alt+o")
    keys.press("Enter")
    expect(choices).to_contain_text("E54 Out: how many?")
    keys.press("3")
    expect(aide.inside).to_have_text("3")

    for line in ("E12 is trapped", "E12 we're cut off"):
        field.fill(line)
        keys.press("Enter")
    offers = aide.alert("possible_mayday")
    expect(offers).to_have_count(2)
    aide.settle()
    page.reload()
    aide.wait_until_live()
    expect(aide.tile("E12")).to_contain_text("MAYDAY?")
    offers.filter(has_text="trapped").get_by_role("button", name="Not a MAYDAY").click()
    expect(offers).to_have_count(1)
    offers.get_by_role("button", name="MAYDAY", exact=True).click()
    expect(offers).to_have_count(0)
    aide.settle()
    assert [mayday["unit"] for mayday in fire.board()["maydays"]] == ["E12"]
