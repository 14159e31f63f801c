"""With no link, a tablet goes between an incident's pages, and none is older than the one that it left."""

import pytest
from playwright.sync_api import expect

from command_board.web import runtime
from tests.browser.offline.test_installed import wait_until_kept
from tests.support.engine import wait_for_engine, wait_until_ready_for_no_link
from tests.support.hand import Hand
from tests.support.relay import Relay
from tests.support.scenes import Scene

pytestmark = pytest.mark.skipif(bool(runtime.missing()), reason=str(runtime.missing()))


def go_to(hand, words):
    hand.tap("More", ".side")
    hand.tap(hand.sheet("more").get_by_role("link", name=words))


def test_pages_that_were_never_opened_are_as_new_as_the_board(tablet, server):
    fire = Scene(server, 10)
    fire.record("entry", 5, unit="E1", count=3, place="floor 2")
    with Relay(server) as link:
        page = tablet("chief", engine=True, service_workers="allow", base_url=f"http://127.0.0.1:{link.port}")
        chief = Hand(page, fire.path)
        wait_until_ready_for_no_link(page)
        fire.record("entry", unit="L1", count=1, user="aide")
        fire.record("door_in", name="Ames", unit="L1", psi=4400, user="aide")
        fire.record("status", unit="E54", status="staged", staffing=4, user="aide")
        wait_until_kept(page, f"{fire.path}?state", "E54")
        link.cut()

        page.evaluate("localStorage['engine-off'] = 'true'")
        go_to(chief, "Entry control")
        expect(page.locator(".door")).to_be_visible()
        expect(chief.inside).to_have_text("4")
        expect(page.locator("[data-slot=door-state] > *")).to_have_attribute("data-stale", "whole")
        expect(page.locator("#paused")).to_be_visible()

        page.evaluate("localStorage['engine-off'] = 'false'")
        page.reload()
        wait_for_engine(page)
        expect(page.locator(".visit")).to_contain_text(["Ames"])
        expect(page.locator("[data-stale], .pending")).to_have_count(0)
        chief.tap("Air", ".visit")
        chief.sheet("door-air").locator("[name=psi]").fill("900")
        page.keyboard.press("Enter")
        expect(page.locator(".visit.pending")).to_contain_text("Low on air")
        expect(page.locator("#alerts")).to_contain_text("900")

        go_to(chief, "Staging officer's view")
        expect(page.locator(".staging-screen")).to_be_visible()
        wait_for_engine(page)
        expect(page.locator("[data-slot=staging-waiting]")).to_contain_text("E54")
        expect(page.locator("#alerts")).to_contain_text("900")
        chief.tap("More", ".side")
        chief.tap(chief.sheet("more").locator("[data-opens=exports]"))
        chief.tap(page.get_by_role("link", name="NERIS draft"))
        expect(chief.sheet("exports")).to_contain_text("That page needs the link")

        link.restore()
        chief.wait_until_live()
        chief.assert_equals_a_fresh_load()
        expect(page.locator(".meanwhile, #refused li")).to_have_count(0)
