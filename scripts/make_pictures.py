"""Takes the manual's pictures from a real server and Chromium. Every incident in them is invented.

Usage: python -m scripts.make_pictures [NAME ...]
"""

import io
import os
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import django
from PIL import Image, ImageDraw, ImageFont
from playwright.sync_api import Browser, Page, ViewportSize, expect, sync_playwright

from tests.review.story import mayday_fire
from tests.support.cast import PASSWORD
from tests.support.chromium import find_chromium
from tests.support.engine import ENGINE_OFF, wait_for_engine
from tests.support.hand import Hand
from tests.support.scenes import Scene, house_fire
from tests.support.server import Server

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
# docs/board.md explains these by number. Each number goes on an empty spot, in shares of its part's box.
PARTS = {
    "header.top": (0.33, 0.5),
    ".alert": (0.6, 0.5),
    ".rail": (0.5, 0.68),
    ".hazard-zone": (0.9, 0.2),
    ".outside": (0.5, 1.25),
    ".side": (0.88, 0.43),
    "footer": (0.6, 0.5),
}


def save(page: Page, name: str, rows: tuple[int, int] = (0, 820), *, numbered: bool = False) -> None:
    """Keeps the band of the screen between `rows`."""
    picture = Image.open(io.BytesIO(page.screenshot(animations="disabled"))).convert("RGB")
    pen = ImageDraw.Draw(picture)
    for number, (selector, (across, down)) in enumerate(PARTS.items() if numbered else (), 1):
        box = page.locator(f"{selector}:visible").first.bounding_box()
        assert box, selector
        x, y = box["x"] + box["width"] * across, box["y"] + box["height"] * down
        pen.circle((x, y), 20, fill="#5b21b6", outline="white", width=3)
        pen.text((x, y), str(number), fill="white", anchor="mm", font=ImageFont.load_default(24))
    band = picture.crop((0, rows[0], picture.width, rows[1]))
    band.quantize(128, Image.Quantize.FASTOCTREE).save(IMAGES / f"{name}.png", optimize=True)


def board(page: Page, server: Server) -> None:
    fire, line = house_fire(server), "E131 is out with 2, primary negative on floor 2"
    server.api(f"{fire.path}radio", {"text": line})  # a server's first reading is its slowest
    chief = Hand(page, fire.path)
    chief.tap("Sound")
    save(page, "board")
    save(page, "board-parts", numbered=True)
    chief.send("E54", "floor 1")
    chief.settle()
    save(page, "going-in")
    chief.bar("3")
    page.keyboard.press("Escape")
    page.get_by_label("Note for the log").fill(line)
    expect(page.locator("footer")).to_contain_text("Primary")
    save(page, "radio", (696, 820))


def par(page: Page, server: Server) -> None:
    chief = Hand(page, house_fire(server).path)
    chief.tap("PAR", "header.top")
    chief.tap("PAR with 3", '[data-roll="E91"]')
    chief.settle()
    save(page, "par", (0, 600))


def mayday(page: Page, server: Server) -> None:
    chief = Hand(page, house_fire(server).path)
    chief.tap("MAYDAY", ".life-safety")
    chief.tap("TW3", "#sheet-mayday")
    chief.settle()
    save(page, "mayday")


def evacuation(page: Page, server: Server) -> None:
    chief = Hand(page, house_fire(server).path)
    chief.tap("Evacuate", "header.top")
    chief.tap("Evacuate now")
    chief.settle()
    save(page, "evacuation")


def no_link(page: Page, server: Server) -> None:
    chief = Hand(page, house_fire(server).path)
    wait_for_engine(page)
    server.kill()
    chief.tap(chief.tile("E81"))
    chief.tap(chief.place("attic").locator(".label"))
    expect(page.locator("#link")).to_contain_text("Offline")
    save(page, "no-link", (0, 370))


def plan(page: Page, server: Server) -> None:
    from command_board.practice.script import scripts

    store = next(script for script in scripts().values() if script.title == "Store with a plan")
    fire = Scene(server, 12, address="1800 Mill Rd", call_type="building_fire")
    for message in store.messages:
        if message.at < 10 * 60:
            for entry in (*message.record, *message.given):
                fire.record(minute=message.at / 60, **entry)
    chief = Hand(page, fire.path)
    chief.tap("Plan", ".views")
    expect(page.locator(".plan-crews .target").first).to_be_visible()
    save(page, "plan")


def review(page: Page, server: Server) -> None:
    fire = Scene(server, 120, address="1200 Bethel Rd", call_type="house_fire")
    mayday_fire(lambda minute, kind, **fields: fire.record(kind, minute, **fields))
    page.goto(f"{fire.path}review/")
    save(page, "review")


def main(names: Sequence[str]) -> None:
    takes = {take.__name__: take for take in (board, par, mayday, evacuation, no_link, plan, review)}
    if set(names) - set(takes):
        sys.exit(f"Choose from {', '.join(takes)}.")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=["--disable-gpu"])
        for name in names or takes:
            take_on_a_new_server(browser, takes[name])


def take_on_a_new_server(browser: Browser, take: Callable[[Page, Server], None]) -> None:
    """On one server, each fire would be shown as a likely duplicate of the last."""
    with tempfile.TemporaryDirectory() as scratch, Server(scratch) as server:
        tablet: ViewportSize = {"width": 1180, "height": 820}
        with browser.new_context(base_url=server.url, viewport=tablet, has_touch=True) as context:
            context.add_init_script(ENGINE_OFF if take is not no_link else "")
            page = context.new_page()
            page.goto("/accounts/login/")
            page.locator("[name=username]").fill("chief")
            page.locator("[name=password]").fill(PASSWORD)
            page.keyboard.press("Enter")
            page.wait_for_url("/")
            take(page, server)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    main(sys.argv[1:])
