"""The board while the server is slow to answer."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import house_fire


def hold(page, address="**/entries"):
    """Holds requests back, and returns a function that lets them through."""
    held = []

    def keep(route):
        held.append(route)

    page.route(address, keep)

    def release():
        for route in held:
            route.continue_()
        page.unroute(address)

    return release


def open_rename(hand, unit):
    hand.tap(hand.tile(unit))
    hand.bar("More")
    hand.tap("Rename", "#sheet-crew")
    return hand.sheet("rename").get_by_label("New call sign")


def test_a_late_refusal_of_a_rename_is_shown_on_its_sheet(tablet, server):
    chief = Hand(tablet("chief"), house_fire(server).path)
    field = open_rename(chief, "E54")
    release = hold(chief.page)
    field.fill("E91")
    field.press("Enter")
    chief.page.wait_for_timeout(1200)
    release()
    expect(chief.sheet("rename")).to_contain_text("E91 is already on the board")
    expect(field).to_be_visible()


def test_a_sheet_opened_again_before_its_answer_takes_the_next_entry(tablet, server):
    fire = house_fire(server)
    chief = Hand(tablet("chief"), fire.path)
    release = hold(chief.page)
    for old, new in {"E54": "E55", "M49": "M48"}.items():
        field = open_rename(chief, old)
        expect(field).to_have_value("")
        field.fill(new)
        field.press("Enter")
        chief.page.keyboard.press("Escape")
    release()
    chief.settle()
    assert [(each["unit"], each["to"]) for each in fire.entries("rename")] == [("E54", "E55"), ("M49", "M48")]


def test_a_drill_is_not_live_until_its_own_script_has_loaded(tablet):
    hand = Hand(tablet("aide", service_workers="block"), "/")
    release = hold(hand.page, "**/js/practice/index.js")
    hand.tap(hand.page.get_by_role("group", name="House fire").get_by_role("button", name="Work it"))
    expect(hand.page.locator("#drill")).to_be_visible()
    hand.page.wait_for_timeout(2500)
    expect(hand.page.locator("#link")).to_have_text("Connecting")
    release()
    hand.wait_until_live()
    hand.tap("Pause", "#drill")
    expect(hand.page.locator("#drill-pause")).to_have_text("Resume")
