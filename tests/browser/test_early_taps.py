"""A MAYDAY and a radio line, on a board whose scripts have not loaded yet."""

import re
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene

MODULES = re.compile(r"/js/board/main\.js")


def three_crews_inside(server):
    fire = Scene(server, 12)
    fire.record("report_360", 4, basement="none")
    for minute, (unit, place) in enumerate({"E15": "floor 1", "L5": "floor 2", "E19": "basement"}.items(), 5):
        fire.record("entry", minute, unit=unit, count=3, place=place)
    return fire


def before_its_scripts(page, path):
    """Opens a page whose modules are held up. Returns what lets them through."""
    page.route(MODULES, lambda _route: None)
    page.goto(path, wait_until="commit")
    expect(page.locator("#note")).to_be_visible()
    return lambda: page.unroute(MODULES)


def seconds_from(moment, entry):
    return (datetime.fromisoformat(entry["at"]) - moment).total_seconds()


@pytest.mark.parametrize("screen", ["", "door/", "staging/"])
def test_a_mayday_and_a_line_before_the_scripts_load_are_recorded_once_at_their_times(tablet, server, screen):
    fire = three_crews_inside(server)
    aide, chief = Hand(tablet("aide"), fire.path), Hand(tablet("chief", service_workers="block"))
    let_through = before_its_scripts(chief.page, fire.path + screen)
    began = datetime.now(UTC)
    chief.tap("MAYDAY", ".life-safety")
    chief.tap("MAYDAY", ".life-safety")
    chief.page.locator("#note").fill("e7 in fl1 x2")
    chief.page.keyboard.press("Enter")
    took = (datetime.now(UTC) - began).total_seconds()
    expect(chief.page.locator("#early p")).to_have_text([re.compile("MAYDAY taken"), re.compile("e7 in fl1")])
    expect(aide.alert("mayday")).to_have_count(1)
    chief.page.wait_for_timeout(2500)
    let_through()
    expect(aide.inside).to_have_text("11")
    expect(chief.sheet("mayday").locator("h3")).to_be_in_viewport()
    assert chief.page.url.endswith(fire.path + screen)
    chief.settle()
    chief.page.reload()
    chief.wait_until_live()
    expect(chief.page.locator("#refused li")).to_have_count(0)
    [mayday], [entry] = fire.entries("mayday"), [e for e in fire.entries("entry") if e["unit"] == "E7"]
    assert -1.5 < seconds_from(began, mayday) <= seconds_from(began, entry) < took + 0.5


def test_what_was_taken_early_outlasts_a_dead_link_and_a_reload(tablet, server):
    fire = three_crews_inside(server)
    aide, chief = Hand(tablet("aide"), fire.path), Hand(tablet("chief", service_workers="block"))
    chief.page.route(MODULES, lambda route: route.abort())
    chief.page.route("**/entries", lambda route: route.abort())
    chief.page.goto(f"{fire.path}door/")
    chief.tap("MAYDAY", ".life-safety")
    chief.page.locator("#note").fill("l5 out x3")
    chief.page.keyboard.press("Enter")
    chief.page.locator(".door-form").get_by_label("Name").fill("Irons")
    chief.tap("In", ".door-form")
    expect(chief.page.locator("#early p")).to_contain_text(["not sent yet", "l5 out x3", "was not recorded"])
    expect(chief.page.locator(".door-form").get_by_label("Name")).to_have_value("Irons")
    chief.page.unroute_all()
    chief.page.goto(fire.path)
    expect(aide.inside).to_have_text("6")
    assert (len(fire.entries("mayday")), len(fire.entries("exit"))) == (1, 1)
