"""A new department, from the printed link to a live call, and then onto a new computer."""

import re

from playwright.sync_api import expect

from tests.support.cast import PASSWORD
from tests.support.hand import Hand
from tests.support.inspection import Inspector
from tests.support.server import Server

PAGES = ["0412~SLO~18 Mill Race Rd~E4 TT4", "0907~House fire~220 Quarry Ln~E9"]


def follow(page, *links):
    for name in links:
        with page.expect_navigation():
            page.get_by_role("link", name=name).first.tap()


def press(page, name):
    with page.expect_navigation(timeout=60_000):
        page.get_by_role("button", name=name, exact=True).tap()


def department(page):
    page.get_by_text("More", exact=True).tap()
    follow(page, "Department")


def open_link(tablet, server):
    page = tablet(None, base_url=server.url)
    page.goto(re.search(r"/accounts/setup/\w+/", server.log)[0])
    return page


def set_up(page):
    expect(page.get_by_label("Generic")).to_be_checked()
    page.get_by_label("Department name").fill("Station 4")
    page.get_by_label("Username").fill("admin")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    press(page, "Finish set-up")
    follow(page, "what to do before the first call")


def save(page, shown):
    press(page, "See what changes")
    expect(page.locator(".change").first).to_contain_text(shown)
    press(page, "Save")
    expect(page.get_by_role("status")).to_contain_text("saved")


def write_procedures(page, inspector):
    follow(page, "Open procedures", "Calls", "Add a call type")
    page.get_by_label("Name").fill("Silo fire")
    page.get_by_label("Kind of call").select_option(label="Structure fire")
    save(page, "Call type “Silo fire” added")
    follow(page, "Add a first alarm")
    page.get_by_label("Name").fill("Farm box")
    page.get_by_label("Silo fire").check()
    units = page.get_by_role("group", name="Units", exact=True)
    units.get_by_label("Engine", exact=True).fill("1")
    units.get_by_label("Tanker", exact=True).fill("3")
    inspector.inspect("a procedure's form", "main")
    save(page, "1 engine, 3 tankers")
    follow(page, "All procedures", "Alerts", "Entry before the 360")
    page.get_by_label("On or off").select_option("off")
    save(page, "Off")


def teach_the_format(page):
    follow(page, "Teach a format")
    for number, text in enumerate(PAGES, 1):
        page.get_by_label(f"Page {number}").fill(text)
    press(page, "Mark these pages")
    for index, text in enumerate(PAGES):
        for label, words in zip(("Box", "Call type", "Address", "Units"), text.split("~"), strict=True):
            page.locator("[data-marking]").nth(index).get_by_label(label).fill(words)
    page.get_by_label("Name of this format").fill("County")
    press(page, "Try it")
    press(page, "Save the format")
    page.get_by_label("SLO").select_option(label="Silo fire")
    press(page, "Save the matches")


def open_the_call(page):
    follow(page, "Incidents", "7 Granary Way")
    hand = Hand(page)
    hand.wait_until_live()
    expect(page.locator("body")).to_contain_text("Silo fire")
    expect(page.locator("body")).to_contain_text("Not on the board: 2 tankers")
    return hand


def test_a_new_department_takes_a_call_under_its_own_procedures_and_moves_to_a_new_computer(tablet, tmp_path):
    for name in ("old", "new"):
        (tmp_path / name).mkdir()
    with Server(tmp_path / "old", cast=False) as old:
        page = open_link(tablet, old)
        inspector = Inspector(page, old)
        set_up(page)
        write_procedures(page, inspector)
        assert not inspector.faults
        department(page)
        teach_the_format(page)
        follow(page, "Feeds")
        page.get_by_label("Name of a new feed").fill("County pager")
        press(page, "Add the feed")
        feed = page.locator(".feed code").inner_text()
        assert page.request.post(feed, data="0415~SLO~7 Granary Way~E4 TT9").status == 201

        hand = open_the_call(page)
        line = page.locator("#note")
        line.fill("E4 entering floor 1 with 3")
        line.press("Enter")
        expect(hand.alert("two_out")).to_be_visible()
        expect(hand.alert("entry_before_360")).to_have_count(0)
        assert not re.search(r"\b(RID|SOP)\b", page.locator("body").text_content())

        page.goto("/accounts/department/")
        press(page, "Back up now")
        expect(page.locator("#backups")).to_contain_text("1 incident")
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the last").tap()
        download.value.save_as(backup := tmp_path / "backup")
        page.close()

    with Server(tmp_path / "new", cast=False) as new:
        page = open_link(tablet, new)
        follow(page, "Restore a backup")
        page.get_by_label("Backup file").set_input_files(backup)
        press(page, "Restore")
        expect(page.get_by_text("Restored 1 incident")).to_be_visible()
        page.get_by_label("Username").fill("admin")
        page.get_by_label("Password").fill(PASSWORD)
        press(page, "Sign in")
        department(page)
        follow(page, "Open procedures", "Versions")
        expect(page.get_by_text("First alarm “Farm box” added")).to_be_visible()
        sent = page.request.post(feed.replace(old.url, new.url), data="0301~SLO~52 Orchard St~E9")
        assert sent.status == 201
        follow(page, "Incidents")
        expect(page.get_by_role("link", name="52 Orchard St")).to_contain_text("Box 0301")
        expect(open_the_call(page).inside).to_have_text("3")
