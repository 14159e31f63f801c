"""The engine in a browser. Starting it costs seconds, so a test's tablet has it off unless it asks."""

from playwright.sync_api import expect

# The device's own setting. It is set only once, so that a test can change it as a user would.
ENGINE_OFF = 'try { localStorage["engine-off"] ??= "true"; } catch {}'
_ASK = """async ([method, args]) => {
  const main = document.querySelector("script[type=module]").src;
  return (await import(main.replace(/js\\/.*/, "js/engine/client.js"))).ask(method, args);
}"""


def wait_for_engine(page, state="ready"):
    expect(page.locator("html")).to_have_attribute("data-engine", state, timeout=90_000)


def ask_engine(page, method, **args):
    return page.evaluate(_ASK, [method, args])
