"""In Chromium: the board's first load, and how soon a tap is answered."""

from contextlib import contextmanager
from itertools import cycle, islice
from statistics import median

from playwright.sync_api import sync_playwright

from scripts.bundle.building import bundle
from tests.bench.figures import Row, p95, spread
from tests.bench.servers import laptop, seed
from tests.bench.traffic import FLOORS, Traffic, incident_id
from tests.support.chromium import find_chromium
from tests.support.engine import ENGINE_OFF, wait_until_ready_for_no_link
from tests.support.hand import Hand
from tests.support.server import CHECKOUT
from tests.support.watcher import sign_in

BOARD = f"/incidents/{incident_id(1)}/"
TABLET = {"viewport": {"width": 1180, "height": 820}, "has_touch": True}
SLOWED = 4
LOADS = 5
TAPS = 11
# Enough that the 95th percentile is not simply the worst.
ROUNDS = 20
BARE_PAGE = """<meta name="viewport" content="width=device-width">
<button onclick="document.body.insertAdjacentHTML('beforeend', '<p>Tapped</p>')">Tap</button>"""
# A new window starts processes of its own, which a tablet's open browser has already.
WINDOW_OPENS = 1500
# Longer than the board's guard against a finger that bounces.
BETWEEN_TAPS = 800

# Usable: every script has run, and the link says that what is shown is the server's latest.
NOTE_WHEN_LIVE = """
window.usable = new Promise((resolve) => {
  const look = () => document.getElementById("link")?.textContent.trim() === "Live"
    ? resolve(performance.now()) : requestAnimationFrame(look);
  look();
});
"""
# From the finger's lifting to the end of the first frame that shows `selector`. A timer would not mark that
# end, because it waits behind any message that has arrived meanwhile.
TIME_NEXT_TAP = """([name, selector]) => {
  window[name] = new Promise((resolve, reject) => addEventListener("pointerup", ({ timeStamp }) => {
    const shows = () => document.querySelector(selector)?.checkVisibility();
    if (shows()) reject(new Error(`${selector} was showing before the tap`));
    setTimeout(() => reject(new Error(`${selector} never showed`)), 10000);
    const done = () => resolve(performance.now() - timeStamp);
    const look = () => shows()
      ? scheduler.postTask(done, { priority: "user-blocking" }) : requestAnimationFrame(look);
    requestAnimationFrame(look);
  }, { once: true, capture: true }));
}"""


@contextmanager
def tablets(scale):
    """Gives a function that opens a new tablet, whose cache is empty, and the server."""
    assert not bundle(CHECKOUT), "The measures are of what is shipped, which is the bundle."
    with laptop() as server, sync_playwright() as playwright:
        seed(server, "fires", scale.entries, 1)
        cookie = sign_in(server, "chief")
        server.request(BOARD, headers={"Cookie": cookie})  # the fire is being worked, so it is already folded
        pairs = (each.split("=") for each in cookie.split("; "))
        cookies = [{"name": name, "value": value, "url": server.url} for name, value in pairs]
        chromium = playwright.chromium.launch(executable_path=find_chromium(), args=["--disable-gpu"])

        def tablet(slowed, *, engine=True, **options):
            context = chromium.new_context(**TABLET | {"base_url": server.url} | options)
            context.add_cookies(cookies)
            context.add_init_script(NOTE_WHEN_LIVE)
            if not engine:
                context.add_init_script(ENGINE_OFF)
            page = context.new_page()
            if slowed > 1:
                context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": slowed})
            page.wait_for_timeout(WINDOW_OPENS)
            return page

        yield tablet, server
        chromium.close()


def load(page):
    """Milliseconds until the board is usable."""
    page.goto(BOARD, wait_until="commit")
    return page.evaluate("window.usable")


def _weigh(page):
    sizes, devtools = [], page.context.new_cdp_session(page)
    devtools.send("Network.enable")
    devtools.on("Network.loadingFinished", lambda loaded: sizes.append(loaded["encodedDataLength"]))
    Hand(page, BOARD)
    page.context.close()
    size = sum(sizes) / 1000
    measured = f"{size:.0f} KB in {len(sizes)} requests, with headers"
    return Row("First load of the board, compressed", "under 200 KB", measured, size < 200)


def first_load(scale):
    waits = {1: [], SLOWED: []}
    with tablets(scale) as (tablet, _):
        weight = _weigh(tablet(1, engine=False, service_workers="block"))
        for slowed in [*waits] * LOADS:
            page = tablet(slowed)
            waits[slowed].append(load(page))
            page.context.close()
    return [
        weight,
        Row("Usable and live", "within 1 s", spread(waits[1]), median(waits[1]) <= 1000),
        Row(f"The same, CPU slowed {SLOWED} ×", "", spread(waits[SLOWED])),
    ]


def timed_tap(hand, target, shows):
    hand.page.wait_for_timeout(BETWEEN_TAPS)
    hand.page.evaluate(TIME_NEXT_TAP, ["answered", shows])
    hand.tap(target)
    return hand.page.evaluate("window.answered")


def _slowed_board(tablet):
    """At rest: the engine is running, and the service worker has what it keeps."""
    hand = Hand(tablet(SLOWED), BOARD)
    wait_until_ready_for_no_link(hand.page)
    return hand


def taps(scale):
    selecting, moving, inside = [], [], Traffic(1, skip=scale.entries).inside
    with tablets(scale) as (tablet, _):
        hand = _slowed_board(tablet)
        for unit in islice(cycle(inside), ROUNDS):
            inside[unit] = floor = FLOORS[FLOORS.index(inside[unit]) - 1]
            selecting.append(timed_tap(hand, hand.tile(unit), "#crew-bar"))
            there = f'.target[data-place="{floor}"] .tile[data-unit="{unit}"]'
            moving.append(timed_tap(hand, hand.place(floor).locator(".label"), there))
            hand.settle()
        hand.page.context.close()
        bare = _taps_on_a_bare_page(Hand(tablet(SLOWED)))
    rows = [
        Row(
            f"Tap on {tap}, CPU slowed {SLOWED} ×",
            "95% within 100 ms",
            f"95% within {p95(waits):.0f} ms, {spread(waits)}",
            p95(waits) <= 100,
        )
        for tap, waits in (("a crew to its buttons", selecting), ("a floor to the crew shown there", moving))
    ]
    return [*rows, Row("For scale, a tap that shows one word on a bare page", "", spread(bare))]


def mayday(scale):
    sheets, worksheets, crews = [], [], []
    with tablets(scale) as (tablet, _):
        hand = _slowed_board(tablet)
        for _ in range(TAPS):
            hand.page.evaluate(TIME_NEXT_TAP, ["worksheet", "#sheet-mayday .mayday"])
            hand.page.evaluate(TIME_NEXT_TAP, ["crews", "#sheet-mayday .nearest:has(#near-par) .crew-row"])
            sheets.append(timed_tap(hand, hand.page.locator(".mayday-button"), "#sheet-mayday"))
            worksheets.append(hand.page.evaluate("window.worksheet"))
            crews.append(hand.page.evaluate("window.crews"))
            hand.settle()
            hand.put_away("mayday")
            hand.tap(hand.page.locator("#undo"))
            hand.settle()
    return [
        Row(
            f"Tap to the MAYDAY sheet, CPU slowed {SLOWED} ×",
            "under 100 ms",
            spread(sheets),
            median(sheets) < 100,
        ),
        Row(
            "The same tap, to the whole worksheet on that sheet",
            "median 120 ms, worst 250",
            spread(worksheets),
            median(worksheets) <= 120 and max(worksheets) <= 250,
        ),
        Row("The same tap, to the nearest crews beside the worksheet", "", spread(crews)),
    ]


def _taps_on_a_bare_page(hand):
    hand.page.set_content(BARE_PAGE)
    return [timed_tap(hand, hand.page.locator("button"), f"p:nth-of-type({n + 1})") for n in range(TAPS)]
