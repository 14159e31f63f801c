"""One careless selector has the browser restyle the whole board at every tap, and every tick of a clock."""

import json

from tests.support.hand import Hand
from tests.support.scenes import third_alarm

VISIBLE = "[...document.querySelectorAll('*')].filter((each) => each.checkVisibility()).length"


def test_clocks_and_a_crews_move_restyle_a_small_part_of_the_board(browser, server, tablet):
    chief = Hand(tablet("chief"), third_alarm(server).path)
    crew = chief.page.locator('.tile[data-state="inside"]').first.get_attribute("data-unit")
    browser.start_tracing(page=chief.page, categories=["devtools.timeline"])
    try:
        chief.send(crew, "floor 1")
        chief.settle()
        chief.page.wait_for_timeout(1100)
    finally:
        events = json.loads(browser.stop_tracing())["traceEvents"]
    restyled = [each["args"].get("elementCount", 0) for each in events if each["name"] == "UpdateLayoutTree"]
    assert 0 < max(restyled) < chief.page.evaluate(VISIBLE) / 2
