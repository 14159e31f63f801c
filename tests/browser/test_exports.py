"""The paperwork, reached from the board."""

import json
from pathlib import Path
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.exports.papers import pages_of
from tests.support.hand import Hand
from tests.support.scenes import Scene


def downloaded(page, words):
    with page.expect_download() as download:
        page.get_by_role("link", name=words).click()
    return Path(download.value.path()).read_bytes()


def test_a_chief_prints_the_board_and_starts_the_neris_draft(server, tablet):
    fire = Scene(server, 10, address="14 Main St")
    fire.record("entry", 5, unit="E91", count=3, place="floor 2")
    hand = Hand(tablet("chief"), fire.path)
    page = hand.page
    hand.tap("More", ".side")
    hand.tap("Print and export", "#sheet-more")
    [printed] = pages_of(downloaded(page, "Print the board"))
    assert "Floor 2 E91 3" in printed
    fire.record("exit", unit="E91", count=3)
    expect(hand.log).to_contain_text("out with 3")

    page.get_by_role("link", name="NERIS draft").click()
    expect(page.locator("#missing")).to_contain_text("Call answered")
    page.get_by_label("Call answered").fill(
        f"{fire.dispatched.astimezone(ZoneInfo('America/New_York')):%H:%M}"
    )
    page.get_by_label("Incident type").select_option("FIRE||STRUCTURE_FIRE||CHIMNEY_FIRE")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#missing")).to_contain_text("Smoke alarm")
    expect(page.locator("#missing")).not_to_contain_text("Call answered")
    draft = json.loads(downloaded(page, "Download the draft"))
    assert draft["incident_types"] == [{"type": "FIRE||STRUCTURE_FIRE||CHIMNEY_FIRE", "primary": True}]
