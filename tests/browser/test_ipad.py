"""What an iPad does and Chromium does not, faked by init scripts, and the check before a shift."""

import pytest
from playwright.sync_api import expect

from command_board.web import runtime
from tests.support.hand import Hand
from tests.support.scenes import Scene

needs_runtime = pytest.mark.skipif(bool(runtime.missing()), reason=str(runtime.missing()))

IPAD = """
Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." });
navigator.audioSession = { type: "auto" };
"""
SAFARI = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/{} Safari/605.1.15"
FAKE_AUDIO = """
window.AudioContext = class extends AudioContext {
  constructor() { super(); window.audio = this; }
  get currentTime() { return this.stoppedAt ?? performance.now() / 1000; }
};
"""
KEYBOARD = """([height, offsetTop]) => {
  for (const [name, value] of Object.entries({ height, offsetTop }))
    Object.defineProperty(visualViewport, name, { value, configurable: true });
  visualViewport.dispatchEvent(new Event("resize"));
}"""
NO_LOOKBEHIND = """
window.RegExp = new Proxy(RegExp, { construct(real, args) {
  if (String(args[0]).includes("(?<=")) throw new SyntaxError("invalid group specifier name");
  return new real(...args);
} });
"""
PAGES_ARE_KEPT = """async () => {
  const kept = async () => (await caches.match("/")) && (await caches.match("/device/blank/"));
  for (let tries = 0; tries < 600 && !(await kept()); tries++) await new Promise((go) => setTimeout(go, 100));
}"""


def row(page, name):
    return page.get_by_role("row").filter(has=page.get_by_role("rowheader", name=name))


def test_sound_is_said_to_be_on_only_while_it_would_be_heard(tablet, server):
    page = tablet("chief")
    page.add_init_script(IPAD + FAKE_AUDIO)
    chief = Hand(page, Scene(server, 10).path)
    sound = page.locator("#sound small")
    chief.tap(sound)
    expect(sound).to_have_text("on")
    assert page.evaluate("navigator.audioSession.type") == "playback"

    page.evaluate("audio.stoppedAt = 1")
    expect(sound).to_have_text("off: tap")
    chief.tap(sound)
    expect(sound).to_have_text("on")

    page.evaluate("delete navigator.audioSession")
    expect(sound).to_have_text("unless silent")


@pytest.mark.parametrize(("width", "height", "left"), [(1180, 820, 390), (390, 844, 420)])
def test_the_keyboard_leaves_mayday_the_alerts_and_the_field_in_view(tablet, server, width, height, left):
    page = tablet("chief", viewport={"width": width, "height": height})
    Hand(page, Scene(server, 10).path).tap(page.locator("#note"))
    page.evaluate(KEYBOARD, [left, height - left])
    for part in (".mayday-button", ".strip", "#note"):
        box = page.locator(part).first.bounding_box()
        assert height - left <= box["y"] <= height - box["height"], part

    page.evaluate(KEYBOARD, [height, 0])
    assert page.locator("body").bounding_box() == {"x": 0, "y": 0, "width": width, "height": height}
    expect(page.locator("#inside")).to_be_visible()


def test_an_old_browser_says_so_and_shows_no_dead_mayday_button(tablet, server):
    page = tablet("chief")
    page.add_init_script(NO_LOOKBEHIND)
    page.route("**/board/main.js", lambda route: route.abort())
    page.goto(Scene(server, 10).path)
    expect(page.locator(".too-old-notice")).to_be_visible()
    expect(page.locator(".too-old-notice")).to_contain_text("Safari 16.4")
    expect(page.locator(".mayday-button").first).to_be_hidden()


@pytest.mark.parametrize(
    ("version", "on_home_screen", "awake", "lasting"),
    [
        ("18.3", True, "needs iOS 18.4", "Yes"),
        ("18.4", True, "Yes", "Yes"),
        ("17.6", False, "Yes", "seven days"),
    ],
)
def test_the_check_knows_what_each_ipad_keeps(tablet, version, on_home_screen, awake, lasting):
    page = tablet("chief", user_agent=SAFARI.format(version))
    page.add_init_script(f"{IPAD} navigator.standalone = {str(on_home_screen).lower()};")
    page.goto("/device/")
    expect(row(page, "awake")).to_contain_text(awake)
    expect(row(page, "between shifts")).to_contain_text(lasting)


def test_the_check_passes_on_what_the_server_says_it_lacks(tablet):
    def without_runtime(route):
        reply = route.fetch()
        html = reply.text().replace('"engine_missing": null', '"engine_missing": "Pyodide is not installed."')
        route.fulfill(response=reply, body=html)

    page = tablet("chief")
    page.route("**/device/", without_runtime)
    page.goto("/device/")
    expect(row(page, "test fire")).to_contain_text(runtime.missing() or "Pyodide is not installed.")
    expect(page.locator("#readiness")).to_contain_text("Not ready")


@needs_runtime
def test_a_device_is_ready_once_its_crash_is_forgiven_and_its_pages_are_kept(tablet):
    page = tablet("chief", engine=True, service_workers="allow")
    page.add_init_script(
        'if (!sessionStorage.once) sessionStorage.once = sessionStorage["engine-starting"] = true'
    )
    page.goto("/device/")
    expect(page.locator("#readiness")).to_contain_text("Not ready", timeout=60_000)
    expect(row(page, "test fire")).to_contain_text("crashed")
    expect(row(page, "Reopens")).to_contain_text("not kept yet")

    incidents = page.context.new_page()
    incidents.goto("/")
    incidents.evaluate(PAGES_ARE_KEPT)
    incidents.close()
    page.get_by_role("button", name="Switch the rules on").tap()
    expect(page.get_by_role("button", name="Switch the rules off")).to_be_visible()
    expect(page.locator("#needs")).not_to_contain_text("Checking", timeout=90_000)
    assert "✕" not in page.locator("#needs").inner_text()
    expect(page.locator("#readiness")).to_have_text("✓ Ready for no link")
    expect(row(page, "test fire")).to_contain_text("A test fire ran here")
