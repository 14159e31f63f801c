"""The engine in a browser. Starting it costs seconds, so a test's tablet has it off unless it asks."""

import time

from playwright.sync_api import expect

from command_board.web import runtime

# The device's own setting. It is set only once, so that a test can change it as a user would.
ENGINE_OFF = 'try { localStorage["engine-off"] ??= "true"; } catch {}'
_ASK = """async ([method, args]) => {
  const main = document.querySelector("script[type=module]").src;
  return (await import(main.replace(/js\\/.*/, "js/engine/client.js"))).ask(method, args);
}"""
LACKING = """async (files) => {
  const base = document.querySelector("script[type=module]").src.replace(/js\\/.*/, "js/");
  const { blankOf, pathOf, screens } = await import(`${base}devices/copies.js`);
  const { isShelved } = await import(`${base}engine/shelf.js`);
  const { incident } = JSON.parse(document.getElementById("page").textContent);
  const pages = ["/", ...screens.map(blankOf), ...screens.map((screen) => pathOf(incident, screen))];
  const { installing, waiting, active } = await navigator.serviceWorker.ready;
  const lacking = installing || waiting || active.state !== "activated" ? ["the service worker"] : [];
  const states = pages.map((each) => (each.includes("?") ? each : `${each}?state`));
  for (const path of [...states, ...files, `${base}page.js`])
    if (!(await caches.match(path, { ignoreVary: true }))) lacking.push(path);
  for (const name of ["kit", incident]) if (!(await isShelved(name))) lacking.push(name);
  return lacking;
}"""


def wait_for_engine(page, state="ready"):
    expect(page.locator("html")).to_have_attribute("data-engine", state, timeout=90_000)


def ask_engine(page, method, **args):
    return page.evaluate(_ASK, [method, args])


def wait_until_ready_for_no_link(page):
    """The engine runs, and the tablet holds its files and data, this incident's pages and the blank ones."""
    wait_for_engine(page)
    deadline = time.monotonic() + 90
    while lacking := page.evaluate(LACKING, runtime.addresses()):
        assert time.monotonic() < deadline, f"Not kept: {lacking}"
        page.wait_for_timeout(100)
