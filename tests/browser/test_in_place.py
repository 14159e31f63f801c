"""Forms that update their page in place: errors are shown, words are kept, and they work without scripts."""

import re

from playwright.sync_api import expect

from tests.review.story import mayday_fire
from tests.support.scenes import Scene

ROSTER = {
    "name": "u.csv",
    "mimeType": "text/csv",
    "buffer": b"Call sign,Type\nE771,Engine\nE772,Engine\n",
}
CHOOSE_AS_THE_PREVIEW_ARRIVES = """(kind) => {
  const choose = () => {
    const list = Object.assign(document.querySelector("[name^=kind]"), { value: kind });
    for (const name of ["input", "change"]) list.dispatchEvent(new Event(name, { bubbles: true }));
  };
  document.addEventListener("htmx:afterSwap", () => setTimeout(choose), { once: true });
}"""


def review_of_a_fire(server):
    fire = Scene(server, 90, address="5 Kiln Row", call_type="house_fire")
    mayday_fire(lambda minute, kind, **fields: fire.record(kind, minute, **fields))
    return fire


def open_review(page):
    page.goto("/")
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Review").click()
    page.get_by_label("Address").fill("kiln")
    page.get_by_role("button", name="Search").click()
    expect(page).to_have_url(re.compile("kiln"))
    page.get_by_role("link", name="5 Kiln Row").first.click()
    page.wait_for_load_state()
    return page.locator("#lessons")


def test_a_lesson_keeps_its_words_through_every_failure(server, tablet):
    review_of_a_fire(server)
    page = tablet("supervisor")
    lessons = open_review(page)
    box, add = lessons.get_by_role("textbox"), lessons.get_by_role("button", name="Add the lesson")
    page.evaluate("window.notReloaded = true")

    box.fill("x" * 4001)
    add.click()
    expect(lessons.get_by_role("alert")).to_have_text("The most is 4,000 characters.")
    expect(box).to_have_value("x" * 4001)

    box.fill("Ladder <b>every</b> side.")
    page.context.set_offline(True)
    add.click()
    expect(lessons.get_by_role("alert")).to_contain_text("did not answer")
    page.context.set_offline(False)

    cookies = page.context.cookies()
    page.context.clear_cookies(name=re.compile("session"))
    add.click()
    expect(lessons.get_by_role("alert")).to_contain_text("signed out")
    page.context.add_cookies(cookies)

    add.click()
    expect(lessons.locator("li")).to_contain_text("Ladder <b>every</b> side.")
    expect(box).to_have_value("")
    expect(lessons.get_by_role("alert")).to_have_count(0)
    lessons.get_by_role("button", name="Withdraw").click()
    expect(lessons.locator("s")).to_have_text("Ladder <b>every</b> side.")
    assert page.evaluate("window.notReloaded")


def test_search_and_lessons_work_without_scripts(server, tablet):
    review_of_a_fire(server)
    lessons = open_review(tablet("supervisor", java_script_enabled=False))
    lessons.get_by_role("textbox").fill("Sound the floor.")
    lessons.get_by_role("button", name="Add the lesson").click()
    expect(lessons.locator(".comments")).to_contain_text("Sound the floor.")


def test_a_roster_is_previewed_and_searched_in_place(tablet):
    page = tablet("admin")
    page.goto("/rosters/")
    page.get_by_role("link", name="Import a spreadsheet").click()
    page.locator("#file").set_input_files(ROSTER)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("cell", name="E771")).to_be_visible()
    page.wait_for_load_state()
    page.get_by_label("It lists").select_option("")
    expect(page.get_by_role("cell", name="E771")).to_have_count(0)
    page.evaluate(CHOOSE_AS_THE_PREVIEW_ARRIVES, "apparatus")
    page.get_by_label("It lists").select_option("members")
    expect(page.get_by_label("It lists")).to_have_value("apparatus")
    page.get_by_role("button", name="Import", exact=True).click()

    page.get_by_label("Call sign").fill("E773")
    page.wait_for_load_state()
    page.get_by_role("searchbox").fill("E772")
    expect(page.locator(".roster tbody tr")).to_have_count(1)
    expect(page).to_have_url(re.compile("q=E772"))
    expect(page.get_by_label("Call sign")).to_have_value("E773")
