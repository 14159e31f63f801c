"""A hand on a tablet: it taps what a user would look for, and counts the taps."""

import re
from contextlib import contextmanager

from playwright.sync_api import expect

# Every fragment as the page shows it, less what the page's own clocks and selection write into it.
WHAT_IS_SHOWN = """() => [...document.querySelectorAll("[id][data-order]")].map((live) => {
  const copy = live.cloneNode(true);
  copy.querySelectorAll("time[data-since]").forEach((clock) => clock.replaceChildren());
  return [live.parentNode.dataset.slot, live.id, copy.textContent.replace(/\\s+/g, " ")];
})"""


class Hand:
    def __init__(self, page, path=None):
        self.page = page
        self.taps = 0
        if path:
            page.goto(path)
            self.wait_until_live()

    def wait_until_live(self):
        expect(self.page.locator("#link")).to_have_text("Live", timeout=15_000)

    def settle(self):
        """Waits until the server has drawn everything that this tablet sent."""
        expect(self.page.locator(".pending")).to_have_count(0, timeout=15_000)

    def tap(self, target, within=None):
        """Taps a locator, or the visible button whose words begin with `target`."""
        if isinstance(target, str):
            words = re.compile(rf"^{re.escape(target)}(\s|$)")
            target = self.page.locator(within or "body").get_by_role("button", name=words)
        target.tap()
        self.taps += 1

    def bounce(self, target):
        """A double tap: the second half lands on whatever is at that spot by then."""
        target.tap(trial=True)
        box = target.bounding_box()
        for _ in range(2):
            self.page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def bar(self, words):
        self.tap(words, "#crew-bar")

    def choose(self, sheet, legend, chip):
        self.tap(
            self.sheet(sheet).get_by_role("group", name=legend, exact=True).get_by_label(chip, exact=True)
        )

    def tile(self, unit):
        return self.page.locator(f'main .tile[data-unit="{unit}"]')

    def place(self, name):
        return self.page.locator(f'.target[data-place="{name}"]')

    def crews_at(self, name):
        return self.place(name).locator(".tile b")

    def send(self, unit, place):
        self.tap(self.tile(unit))
        self.tap(self.place(place).locator(".label"))

    def sheet(self, name):
        return self.page.locator(f"#sheet-{name}")

    def put_away(self, name):
        self.tap(self.sheet(name).get_by_role("button", name="Back to the board"))

    def alert(self, code):
        return self.page.locator(f'.alert[data-code="{code}"]')

    @property
    def inside(self):
        return self.page.locator("#inside")

    @property
    def log(self):
        return self.page.locator(".side .log")

    @contextmanager
    def within_taps(self, most):
        before = self.taps
        yield
        assert 0 < self.taps - before <= most
        self.settle()

    def assert_equals_a_fresh_load(self):
        self.settle()
        fresh = Hand(self.page.context.new_page(), self.page.url)
        wanted = fresh.page.evaluate(WHAT_IS_SHOWN)
        fresh.page.close()
        for _ in range(50):
            if self.page.evaluate(WHAT_IS_SHOWN) == wanted:
                break
            self.page.wait_for_timeout(100)
        assert self.page.evaluate(WHAT_IS_SHOWN) == wanted
