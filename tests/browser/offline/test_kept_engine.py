"""On localhost the service worker keeps the engine's files, apart from the board's own."""

import time

import pytest
from playwright.sync_api import expect

from command_board.web import runtime
from tests.browser.offline.conftest import sign_in
from tests.browser.offline.test_installed import wait_until_kept
from tests.support.relay import Relay

pytestmark = pytest.mark.skipif(bool(runtime.missing()), reason=str(runtime.missing()))

HELD = (
    """async () => (await (await caches.open("libraries")).keys()).map(({ url }) => new URL(url).pathname)"""
)
OPENS = """(paths) => Promise.all(
  paths.map(async (path) => (await fetch(path, { cache: "no-store" })).ok),
)"""
KEEP_ENGINE = """async () => (await import("/static/js/devices/engine-files.js")).keepEngine()"""
REINSTALL = """async () => {
  await caches.open("files-of-an-older-release");
  await (await caches.open("libraries")).put("/static/000000000000/source.zip", new Response("older rules"));
  const changed = new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
  await navigator.serviceWorker.register("/worker.js?next");
  await changed;
}"""


def wait_until_held(page, paths):
    deadline = time.monotonic() + 90
    while (held := set(page.evaluate(HELD))) != set(paths):
        assert time.monotonic() < deadline, held
        page.wait_for_timeout(100)


def test_the_engine_is_kept_from_the_list_and_through_a_new_release(lan_browser, vehicle):
    with Relay(vehicle) as link, lan_browser.new_context(base_url=f"http://127.0.0.1:{link.port}") as context:
        page, engine = context.new_page(), runtime.addresses()
        sign_in(page, "chief")
        page.goto("/")
        wait_until_kept(page, "/?state")
        wait_until_held(page, engine)
        assert page.evaluate(KEEP_ENGINE) is True

        page.evaluate(REINSTALL)
        wait_until_held(page, engine)
        wait_until_kept(page, "/?state")
        link.cut()
        assert page.evaluate(OPENS, engine) == [True] * len(engine)

        # With the engine lost and no way to fetch it, the board's own copy still opens.
        page.evaluate("caches.delete('libraries')")
        context.new_cdp_session(page).send("Network.clearBrowserCache")
        assert page.evaluate(KEEP_ENGINE) is False
        page.reload()
        expect(page.locator("#link")).to_have_text("Offline")
