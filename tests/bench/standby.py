"""In Chromium: how soon the engine is ready, how soon it answers a tap with no link, and the tab's memory."""

import re
import shutil
from dataclasses import replace
from itertools import islice
from pathlib import Path
from statistics import median

import django_htmx
from playwright.sync_api import expect

from tests.bench.figures import Row, spread
from tests.bench.glass import BOARD, LOADS, TAPS, tablets, timed_tap
from tests.bench.traffic import FLOORS, Traffic
from tests.support.engine import wait_for_engine, wait_until_ready_for_no_link
from tests.support.hand import Hand

ENTRIES = 300
MOST_MEGABYTES = 300
WHEN_READY = """() => new Promise((resolve) => {
  const look = () => document.documentElement.dataset.engine === "ready"
    ? resolve(performance.now()) : setTimeout(look, 10);
  look();
})"""
# Each goes through the outbox as a tap does, and is drawn by the engine before the next.
WORK = """async (entries) => {
  const base = document.querySelector("script[type=module]").src.replace(/js\\/.*/, "js/");
  const { queue } = await import(`${base}outbox/outbox.js`);
  const { askHere } = await import(`${base}engine/here.js`);
  for (const entry of entries) {
    queue([entry], entry.kind);
    if (!(await askHere("draw", { screen: "board" }))) throw new Error("The engine stopped.");
    await new Promise(requestAnimationFrame);
  }
}"""


def _ready_board(tablet):
    hand = Hand(tablet(1), BOARD)
    wait_for_engine(hand.page)
    hand.page.evaluate(WORK, [])  # Its imports need the server.
    return hand


def _moves(hand, traffic):
    """Only the engine gives an unsent entry a line that can be tapped, and it draws the rest with it."""
    waits, newest = [], "[data-slot=log] > :first-child [data-line]"
    for unit, place in list(traffic.inside.items())[:TAPS]:
        traffic.inside[unit] = floor = FLOORS[FLOORS.index(place) - 1]
        hand.tap(hand.tile(unit))
        last = hand.page.locator(newest).get_attribute("data-line")
        label = hand.place(floor).locator(".label")
        waits.append(timed_tap(hand, label, f'{newest}:not([data-line="{last}"])'))
    return waits


def engine(scale):
    with tablets(replace(scale, entries=ENTRIES)) as (tablet, server):
        hand, starts = _ready_board(tablet), []
        for _ in range(LOADS):
            hand.page.reload()
            starts.append(hand.page.evaluate(WHEN_READY))
        hand.page.evaluate(WORK, [])
        server.kill()
        expect(hand.page.locator("#link")).to_have_text("Offline", timeout=15_000)
        traffic = Traffic(1, skip=ENTRIES)
        first = _moves(hand, traffic)
        hand.page.evaluate(WORK, list(islice(traffic, ENTRIES)))
        later = _moves(hand, traffic)
    return [
        Row("The engine is ready, from a warm cache", "within 5 s", spread(starts), median(starts) <= 5000),
        Row(
            f"With no link, a tap's full result at {ENTRIES} entries",
            "within 100 ms",
            spread(first),
            median(first) <= 100,
        ),
        Row(f"The same with {ENTRIES} more, all unsent", "", spread(later)),
    ]


def upgrade(scale):
    with tablets(replace(scale, entries=ENTRIES)) as (tablet, server):
        page, fetched = _ready_board(tablet).page, []
        wait_until_ready_for_no_link(page)
        # Only the service worker's copy may spare the download: a browser drops its own cache when it likes.
        page.context.new_cdp_session(page).send("Network.clearBrowserCache")
        page.context.on("response", lambda reply: reply.from_service_worker or fetched.append(reply.url))
        # One static file more makes it another release.
        library = shutil.copytree(django_htmx.__path__[0], server.data.parent / "release" / "django_htmx")
        (library / "static" / "added.css").write_text("p {}")
        server.kill()
        server.env["PYTHONPATH"] = str(library.parent)
        server.start()
        Hand(page, BOARD)
        wait_until_ready_for_no_link(page)
    own, runtime = (sum(part in url for url in fetched) for part in ("/js/", "/vendor/"))
    measured = f"{runtime} of its files, and {own} requests for the new scripts"
    return [Row("An upgrade downloads the runtime again", "never", measured, own > 0 and not runtime)]


def _megabytes(page):
    """Of the largest renderer, which holds the page and its worker: all that is resident, and its own."""
    page.context.new_cdp_session(page).send("HeapProfiler.collectGarbage")
    found = page.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    return max(_resident(each["id"]) for each in found if each["type"] == "renderer")


def _resident(process):
    status = Path(f"/proc/{process}/status").read_text()
    return [int(re.search(rf"{name}:\s+(\d+)", status)[1]) * 1024 / 1e6 for name in ("VmRSS", "RssAnon")]


def engine_memory(scale):
    with tablets(replace(scale, entries=0)) as (tablet, _):
        hand, traffic = _ready_board(tablet), Traffic(1)
        sizes = [_megabytes(hand.page)]
        for _ in range(2):
            for _ in range(scale.entries // 40):
                hand.page.evaluate(WORK, list(islice(traffic, 20)))
                hand.settle()
            sizes.append(_megabytes(hand.page))
    whole, own = zip(*sizes, strict=True)
    return [
        Row(
            f"The tab at the start, middle and end of {scale.entries:,} entries",
            f"under {MOST_MEGABYTES} MB and level",
            _in_turn(whole),
            max(whole) < MOST_MEGABYTES and whole[2] <= whole[1] * 1.1,
        ),
        Row("The same, less the browser's own program and shared memory", "", _in_turn(own)),
    ]


def _in_turn(sizes):
    return " → ".join(f"{size:.0f}" for size in sizes) + " MB"
