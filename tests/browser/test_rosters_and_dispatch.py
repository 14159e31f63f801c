import os
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.support.files import EXPORT
from tests.support.hand import Hand
from tests.support.server import CHECKOUT, Server


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Its own, since a roster and open incidents would show on other tests' boards."""
    with Server(tmp_path_factory.mktemp("imports")) as running:
        yield running


def upload(page, path, text):
    page.goto(path)
    page.set_input_files(
        "#file", {"name": "file.csv", "mimeType": "text/csv", "buffer": text.encode("utf-16")}
    )
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()


def test_a_fire_is_paged_and_filled_from_the_roster(tablet, server):
    page = tablet("admin")
    upload(page, "/rosters/import/", "Unit;Staffing;Tank\nTanker 6;2;3.000\nE91;4;750\n")
    expect(page.get_by_role("status")).to_contain_text("Apparatus: 2 new")
    upload(page, "/dispatch/", EXPORT)
    expect(page.get_by_text("Incidents: 2 new")).to_be_visible()

    page.goto("/dispatch/")
    page.get_by_label("Paste a dispatch page").fill("CT:HF 88 TEST LN BOX:0412 DUE:E91 T5")
    expect(page.locator(".page-reading")).to_contain_text("E91, T5")
    page.get_by_role("button", name="Put it on the board").click()
    hand = Hand(page)
    hand.wait_until_live()
    expect(hand.tile("T5")).to_have_attribute("data-elsewhere", "")
    expect(page.locator("#elsewhere")).to_have_text("⇄ T5 is also on 4 OAK RD")

    with hand.within_taps(2):
        hand.tap("+ Unit")
        hand.tap("TT6", "#roster")
    expect(hand.tile("TT6")).to_have_attribute("data-staffing", "2")
    expect(page.locator("#roster").get_by_role("button", name="TT6")).to_be_disabled()

    pasted, reading = page.get_by_label("Or paste a dispatch page"), page.locator("#paste-page [role=status]")
    pasted.fill("CT:HF 9 ELM ST BOX:0903 DUE:E54")
    expect(reading).to_have_text("That page is for 9 ELM ST. Adds E54.")
    expect(page.get_by_role("button", name="Add them here anyway")).to_be_visible()
    pasted.fill("CT:HF 88 TEST LN BOX:0412 DUE:E91 TO3")
    expect(reading).to_have_text("Adds TW3.")
    expect(hand.tile("TW3")).to_have_count(0)
    hand.tap("Take its units")
    expect(hand.tile("TW3")).to_have_attribute("data-status", "dispatched")
    hand.settle()
    hand.tap(page.locator("#undo"))
    expect(hand.tile("TW3")).to_have_count(0)
    expect(hand.tile("T5")).to_have_attribute("data-elsewhere", "")


def test_the_manuals_example_feeds_a_status_once(server):
    [example] = re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/api.md").read_text("utf-8"), re.DOTALL)
    env = os.environ | {"BOARD_URL": server.url, "BOARD_TOKEN": server.tokens["aide"], "no_proxy": "*"}
    subprocess.run([sys.executable, "-c", example * 2], env=env, check=True)
    [incident] = [each for each in server.api("/incidents")[1]["items"] if each["number"] == "25-0412"]
    [entry] = server.api(f"/incidents/{incident['id']}/entries")[1]["items"]
    assert (entry["unit"], entry["status"]) == ("E91", "responding")
