"""Over HTTPS: the last board reopens with no link, and an incident can be started."""

import shutil
import time
from datetime import datetime

import django_htmx
import pytest
from playwright.sync_api import expect

from tests.browser.offline.conftest import VEHICLE
from tests.support.hand import Hand
from tests.support.relay import Relay
from tests.support.scenes import Scene
from tests.support.server import Server

KEPT = """async ([path, words]) => (await (await caches.match(path))?.text())?.includes(words)"""
COUNT_WAKE_LOCKS = "navigator.wakeLock.request = async () => ({ released: false, n: (window.awake = true) });"


def wait_until_kept(page, path, words=""):
    deadline = time.monotonic() + 90
    while not page.evaluate(KEPT, [path, words]):
        assert time.monotonic() < deadline, f"{path} was not kept"
        page.wait_for_timeout(100)


@pytest.fixture
def secure(tmp_path):
    """A server with TLS, and a second process of it that the test itself reads over plain http."""
    server = Server(tmp_path, env={"COMMAND_BOARD_HOSTS": VEHICLE})
    with_tls = server.another_process()
    with_tls.options = ("--lan", "--host", "127.0.0.1")
    with server, with_tls, Relay(with_tls) as link:
        yield server, link


@pytest.fixture
def next_release(secure, tmp_path):
    """The server with TLS, not yet started, with one static file more and so another version."""
    library = shutil.copytree(django_htmx.__path__[0], tmp_path / "release" / "django_htmx")
    (library / "static" / "added.css").write_text("p {}")
    upgraded = secure[1].server.another_process(PYTHONPATH=str(library.parent))
    yield upgraded
    upgraded.kill()


def test_with_no_link_it_reopens_the_last_board_and_starts_an_incident(over, secure, next_release):
    server, link = secure
    fire, page = Scene(server, 10, address="14 Main St"), over(link, "chief", "https")
    page.add_init_script(COUNT_WAKE_LOCKS)
    chief = Hand(page, fire.path)
    assert page.evaluate("window.awake")
    assert page.context.new_cdp_session(page).send("Page.getAppManifest")["errors"] == []
    wait_until_kept(page, "/?state")
    fire.record("entry", unit="E91", count=3, place="floor 2", task="</script> $& hose")
    wait_until_kept(page, f"{fire.path}?state", "E91")

    link.cut()
    page.goto("/?resume")
    assert page.url.endswith(fire.path)
    assert page.locator("#link").inner_text() == "Offline"
    expect(chief.tile("E91")).to_contain_text("</script> $& hose")
    expect(page.locator("#link-detail")).to_contain_text("No connection for 0:")
    chief.tap("MAYDAY", ".life-safety")
    page.reload()
    expect(chief.alert("mayday")).to_be_visible()

    page.goto("/")
    page.get_by_label("Address").fill("9 Mill Rd")
    started = time.time()
    chief.tap("Start an incident")
    expect(page.locator("h1")).to_have_text("9 Mill Rd")
    expect(page.locator("#incident-clock")).to_contain_text("0:0")
    chief.tap("+ Unit")
    page.keyboard.type("E54 x4\n")
    chief.send("E54", "floor 1")
    chief.bar("3")
    page.goto("/")
    chief.tap(page.get_by_role("link", name="9 Mill Rd"))
    expect(chief.inside).to_have_text("3")

    # The server was upgraded meanwhile. What is kept now must open with the files that are kept.
    next_release.start()
    link.server = next_release
    link.restore()
    wait_until_kept(page, page.url, 'data-unit="E54"')
    wait_until_kept(page, "/?state")
    link.cut()
    page.reload()
    expect(page.locator("#link")).to_have_text("Offline")

    link.restore()
    chief.wait_until_live()
    chief.assert_equals_a_fresh_load()
    [new, _] = server.api("/incidents")[1]["items"]
    assert new["address"] == "9 Mill Rd"
    assert datetime.fromisoformat(new["dispatched_at"]).timestamp() == pytest.approx(started, abs=2)
    assert server.api(f"/incidents/{new['id']}/board")[1]["inside"] == 3
    assert len(fire.entries("mayday")) == 1

    Hand(page, "/").tap("Sign out")
    page.wait_for_url("**/login/")
    link.cut()
    page.goto(fire.path)
    expect(page.locator("h1")).to_have_text("No connection")
