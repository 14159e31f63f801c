"""The engine behind a board: what it answers with no link, and when it stands down."""

import re

import pytest
from playwright.sync_api import expect

from command_board.web import runtime
from tests.browser.conftest import _sign_in
from tests.browser.test_restored_server import back_up, restore
from tests.support.engine import ask_engine, wait_for_engine
from tests.support.hand import Hand
from tests.support.relay import Relay
from tests.support.scenes import Scene
from tests.support.server import Server

pytestmark = pytest.mark.skipif(bool(runtime.missing()), reason=str(runtime.missing()))

ROSTERS = """
from resources.models import Apparatus, Member
Apparatus.objects.create(call_sign="T7", usual_staffing=5)
Member.objects.create(name="Ames", tag="green")
"""
ANNOUNCE_RULES = 'document.dispatchEvent(new CustomEvent("rules", { detail: "of-the-next-release" }))'
NEXT_ANSWER = 'new Promise((resolve) => document.addEventListener("confirmed", () => resolve()))'
# The page, the one entry and the kit, and then the engine's own files.
KEEP_ALL = """async () => {
  const base = document.querySelector("script[type=module]").src.replace(/js\\/.*/, "js/");
  const { isShelved, takeDown } = await import(`${base}engine/shelf.js`);
  const kept = async () =>
    (await (await caches.match(`${location.pathname}?state`))?.json())?.update.seq === 1 &&
    (await takeDown(location.pathname.split("/")[2]))?.rows.length === 1 && (await isShelved("kit"));
  for (let tries = 0; tries < 600 && !(await kept()); tries++) await new Promise((go) => setTimeout(go, 100));
  return (await kept()) && (await import(`${base}devices/engine-files.js`)).keepEngine();
}"""


def never_loading(page):
    page.context.route("**/*.wasm", lambda _route: None)
    return page


@pytest.fixture
def own_server(tmp_path):
    server = Server(tmp_path)
    assert server.cli("shell", "-c", ROSTERS).returncode == 0
    with server:
        yield server


def test_reloaded_with_no_link_it_reads_radio_lines_corrects_the_log_and_knows_the_roster(tablet, own_server):
    fire = Scene(own_server, 10)
    with Relay(own_server) as link:
        page = tablet("chief", engine=True, service_workers="allow", base_url=f"http://127.0.0.1:{link.port}")
        chief = Hand(page, fire.path)
        wait_for_engine(page)
        # The push itself must bring another's entry: the link dies before anything else could.
        page.route("**/rows?*", lambda route: route.abort())
        fire.record("entry", unit="E91", count=2, place="floor 1", user="aide")
        expect(chief.inside).to_have_text("2")
        assert page.evaluate(KEEP_ALL)
        link.cut()
        page.reload()
        wait_for_engine(page)

        page.locator("#note").fill("e12 in fl2 search x3")
        expect(page.locator("#radio-will")).to_contain_text(re.compile("^Enter records.*E12"))
        page.keyboard.press("Enter")
        expect(chief.inside).to_have_text("5")

        chief.tap(page.locator("[data-opens=log]"))
        said = page.locator("#whole-log li")
        expect(said.filter(has_text="E12").first).to_contain_text("not sent")
        chief.tap(said.filter(has_text="E91").get_by_role("button"))
        chief.sheet("line").get_by_label("Head count").fill("4")
        chief.tap("Correct it")
        expect(chief.inside).to_have_text("7")

        page.keyboard.press("Escape")
        chief.tap("+ Unit")
        chief.tap(page.locator("#roster-units button", has_text="T7"))
        expect(page.locator("#roster-units")).to_contain_text("On the board")
        page.locator("#sheet-names [name=name]").dispatch_event("focusin")
        expect(page.locator("#roster-members option")).to_have_attribute("value", "Ames")

        link.restore()
        chief.wait_until_live()
        chief.settle()
    assert [entry["kind"] for entry in fire.entries()] == ["entry", "entry", "radio", "entry", "status"]
    assert fire.board()["inside"] == 7


def test_it_follows_a_restored_journal(tablet, own_server):
    fire, page = Scene(own_server, 10), tablet("chief", engine=True, base_url=own_server.url)
    fire.record("note", text="Before the backup")
    back_up(own_server)
    fire.record("note", text="Lost in the restore")
    chief = Hand(page, fire.path)
    wait_for_engine(page)
    assert "Lost in the restore" in ask_engine(page, "log")

    restore(own_server)
    _sign_in(page.context, "chief", own_server.url)
    fire.record("note", text="After the restore")
    expect(chief.log).to_contain_text("After the restore", timeout=20_000)
    wait_for_engine(page)
    log = ask_engine(page, "log")
    assert ("After the restore" in log, "Lost in the restore" in log) == (True, False)


def test_new_rules_on_the_server_stop_it_and_reload_the_page_once_nobody_is_working(tablet, server):
    page = never_loading(tablet("chief", engine=True))
    page.clock.install()
    chief = Hand(page, Scene(server).path)
    page.locator("#note").fill("half a li")
    page.evaluate(f"{ANNOUNCE_RULES}; window.notReloaded = true")
    wait_for_engine(page, "off")
    page.clock.fast_forward(35_000)
    page.evaluate(NEXT_ANSWER)
    chief.wait_until_live()
    assert page.evaluate("window.notReloaded")
    page.locator("#note").fill("")
    with page.expect_navigation():
        page.clock.fast_forward(35_000)


def test_a_tab_that_crashed_while_starting_it_does_not_start_it_again(tablet, server):
    fire, page = Scene(server), never_loading(tablet("chief", engine=True))
    Hand(page, fire.path)
    page.wait_for_function("sessionStorage['engine-starting']")
    page.reload()
    wait_for_engine(page, "starting")
    page.wait_for_function("sessionStorage['engine-starting']")
    # A crash gives the page no chance to take its marker away.
    page.evaluate("Storage.prototype.removeItem = () => {}")
    page.reload()
    wait_for_engine(page, "off")
    with pytest.raises(Exception, match="crashed"):
        ask_engine(page, "log")


def test_a_viewer_never_loads_it(tablet, server):
    page = tablet("viewer", engine=True)
    Hand(page, Scene(server).path)
    wait_for_engine(page, "off")
    assert not page.workers
