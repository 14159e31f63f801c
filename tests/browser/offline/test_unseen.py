"""A tablet with no link acts on a board that has moved on."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene


def test_a_close_with_no_link_does_not_end_a_mayday_that_it_never_saw(over, link, vehicle, tablet):
    fire = Scene(vehicle, 10)
    fire.record("entry", 5, unit="E91", count=3, place="floor 2")
    chief, aide = Hand(over(link, "chief"), fire.path), Hand(tablet("aide", base_url=vehicle.url), fire.path)
    link.cut()
    aide.tap("MAYDAY", "header.top")
    aide.settle()
    chief.tap("More", ".side")
    chief.tap("Close the incident", "#sheet-more")
    chief.sheet("close").get_by_label("To close all the same").fill("all out")
    chief.tap("Close the incident", "#sheet-close")
    link.restore()

    expect(chief.alert("not_held")).to_contain_text("chief had not seen “MAYDAY”", timeout=15_000)
    board = fire.board()
    assert (board["closed"], board["inside"], board["maydays"][0]["open"]) == (False, 3, True)
    expect(aide.page.locator("#closed")).to_have_count(0)


def test_an_exit_typed_with_no_link_and_also_tapped_counts_once(over, link, vehicle, tablet):
    fire = Scene(vehicle, 10)
    fire.record("entry", 5, unit="E91", count=3, place="floor 2")
    chief, aide = Hand(over(link, "chief"), fire.path), Hand(tablet("aide", base_url=vehicle.url), fire.path)
    link.cut()
    chief.page.keyboard.press("/")
    chief.page.keyboard.insert_text("E91 out with 3")
    chief.page.keyboard.press("Enter")
    expect(chief.page.locator("#radio-unread")).to_be_visible(timeout=15_000)
    chief.tap(chief.tile("E91"))
    chief.bar("Out with")
    link.restore()
    chief.wait_until_live()
    chief.tap("Read 1 line now")

    expect(aide.alert("possible_duplicate")).to_contain_text("E91 logged twice", ignore_case=True)
    assert len(fire.entries("exit")) == 2
    assert "count_mismatch" not in {alert["code"] for alert in fire.board()["alerts"]}
