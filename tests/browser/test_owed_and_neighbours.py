"""Reporting a member found, and adding a neighbour's unit that has one of our numbers."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene


def test_a_member_is_found_from_the_alert_and_a_neighbour_is_added_apart(tablet, server):
    fire = Scene(server, 10)
    fire.record("entry", 1, unit="E21", count=3, place="floor 2")
    fire.record("par_answer", 2, unit="E21", count=2, missing="Smith")
    page = Hand(tablet("chief"), fire.path).page
    found = page.get_by_role("button", name="Member found", exact=True)
    found.first.click()
    expect(page.get_by_label("Who was found")).to_have_value("Smith")
    expect(page.get_by_label("Still missing")).to_have_value("0")
    page.get_by_role("button", name="Accounted for").click()
    expect(found).to_have_count(0)

    page.get_by_role("button", name="+ Unit").first.click()
    form = page.locator("[data-builds=units]")
    form.locator("[name=units]").fill("Engine 21")
    form.locator("[name=agency]").fill("Cedar Grove")
    form.locator("[name=units]").press("Enter")
    expect(page.locator('.tile[data-unit="Cedar Grove Engine 21"]')).to_have_count(1)
