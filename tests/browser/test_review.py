"""A supervisor's morning after a MAYDAY."""

import re

from playwright.sync_api import expect

from tests.review.story import mayday_fire
from tests.support.scenes import Scene


def find(page):
    page.goto("/")
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Review").click()
    page.get_by_label("Address").fill("quarry")
    page.get_by_label("Unit", exact=True).fill("Tower 3")
    page.get_by_label("MAYDAY").check()
    page.get_by_role("button", name="Search").click()
    expect(page.locator(".found li")).to_have_count(1)
    page.get_by_role("link", name="88 Quarry Ln").click()


def replay(page):
    declared = re.search(r"From .*?(\d\d:\d\d:\d\d)", page.locator('[data-code="mayday"]').inner_text())[1]
    page.get_by_role("link", name="Replay from MAYDAY").click()
    inside, clock, cycle = (
        page.locator("#inside"),
        page.locator("#incident-clock"),
        page.locator('[data-code="work_cycle"][data-about="TW3"]'),
    )
    expect(page.locator("#moment")).to_have_text(declared)
    expect(clock).to_have_text("22:00")
    expect(page.locator('.tile[data-unit="TW3"] time')).to_have_text("12:00")
    expect(page.locator('.alert[data-code="mayday"]')).to_be_visible()
    page.locator(".mayday-clock").click()
    expect(page.locator("#sheet-mayday").get_by_label("Who")).to_have_value("Muñoz")
    page.get_by_label("Back to the board").first.click()

    page.get_by_label("Moment").fill(str(25 * 60 - 1))
    expect(clock).to_have_text("24:59")
    expect(cycle).to_be_hidden()
    page.get_by_label("Next entry").click()
    expect(inside).to_have_text("2")
    expect(cycle).to_be_visible()

    page.get_by_label("What command knew").check()
    expect(inside).to_have_text("0")
    expect(page.locator(".caption")).to_contain_text("had not yet reached the board")
    expect(page).to_have_url(re.compile("view=known"))
    page.reload()
    expect(clock).to_have_text("25:00")
    page.get_by_label("What happened").check()
    expect(inside).to_have_text("2")

    page.route("**/frame/*", lambda route: route.abort())
    page.get_by_label("Next entry").click()
    expect(page.get_by_role("alert")).to_contain_text("did not answer")
    expect(clock).to_have_text("25:00")
    page.unroute("**/frame/*")

    page.get_by_label("Jump to").select_option(
        page.locator("option", has_text="Under control").get_attribute("value")
    )
    expect(clock).to_have_text("40:00")
    page.get_by_label("Speed").select_option("240")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".caption")).to_contain_text("Incident closed", timeout=15_000)
    expect(clock).to_have_text("50:00")
    page.get_by_label("Back to the review").click()


def test_a_supervisor_finds_replays_comments_on_and_signs_off_a_mayday(server, tablet):
    fire = Scene(server, 90, address="88 Quarry Ln", call_type="house_fire")
    mayday_fire(lambda minute, kind, **fields: fire.record(kind, minute, **fields))
    page = tablet("supervisor", timezone_id="Asia/Kolkata")
    find(page)
    replay(page)

    mayday, lesson = page.locator('[data-code="mayday"]'), page.get_by_label("A lesson for next time")
    lesson.fill("Name the RIC before the first entry.")
    mayday.get_by_text("Comment", exact=True).click()
    mayday.get_by_label("Your comment").fill("The stairs gave way.\nThe RIC reached him by ladder.")
    mayday.get_by_role("button", name="Add the comment").click()
    expect(mayday.locator(".comments")).to_contain_text("reached him by ladder")
    expect(mayday.get_by_label("Your comment")).to_have_value("")
    expect(lesson).to_have_value("Name the RIC before the first entry.")
    page.get_by_role("button", name="Add the lesson").click()
    expect(page.locator("#lessons .comments")).to_contain_text("Name the RIC")
    page.get_by_role("button", name="Sign off as supervisor").click()
    expect(page.locator(".standing")).to_contain_text("Signed off by supervisor")
    expect(page.locator(".standing")).to_contain_text("Record unaltered")

    page.get_by_role("link", name="Correct or strike an entry").click()
    page.get_by_role("row", name="in to Floor 1").get_by_text("Amend").click()
    page.get_by_label("Way in").fill("side charlie")
    page.get_by_label("Reason for the amendment").fill("From the helmet camera")
    page.get_by_role("button", name="Correct it").click()
    expect(page.locator("#amendments")).to_contain_text("amendment: From the helmet camera")
    expect(page.locator(".standing")).to_contain_text("Sign-off out of date")
    before, after = (each for each in fire.entries("entry") if each["unit"] == "E91")
    assert (after["at"], after["task"], after["via"]) == (before["at"], "fire_attack", "side charlie")

    page.goto(fire.path)
    page.get_by_role("link", name="Review", exact=True).click()
    expect(page.locator("#timeline svg").first).to_contain_text("TW3 MAYDAY")
