"""Two tablets that each started the same fire."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene
from tests.support.server import Server

BOXES = """() => [...document.querySelectorAll("header.top button, .strip button, .tile, footer button")]
  .map((each) => JSON.stringify(each.getBoundingClientRect()))"""


def test_two_boards_are_joined_with_an_unsent_entry_and_parted_again(tablet, tmp_path):
    with Server(tmp_path) as server:
        ours = Scene(server, 10, address="1200 Bethel Road")
        ours.record("entry", 5, unit="E91", count=3, place="floor 1")
        chief = Hand(tablet("chief", base_url=server.url), ours.path)
        before = chief.page.evaluate(BOXES)
        theirs = Scene(server, 9, address="1200 BETHEL RD")
        theirs.record("entry", 6, unit="TW3", count=2, place="floor 2")
        expect(chief.page.locator("#same-fire")).to_contain_text("2 inside there · no MAYDAY")
        assert chief.page.evaluate(BOXES) == before

        aide = Hand(tablet("aide", base_url=server.url), theirs.path)
        expect(aide.page.locator("#same-fire")).to_contain_text("3 inside there")
        aide.page.route("**/entries", lambda route: route.abort())
        aide.tap("MAYDAY", ".life-safety")

        chief.page.locator("#same-fire").tap()
        chief.tap("Join it to this board")
        expect(chief.inside).to_have_text("5")
        expect(aide.page.locator("#joined-into")).to_be_attached()
        aide.page.unroute("**/entries")
        expect(chief.alert("mayday")).to_have_count(1)
        expect(aide.page).to_have_url(f"{server.url}{ours.path}#from={theirs.id}")
        expect(aide.inside).to_have_text("5")
        assert len(ours.board()["maydays"]) == 1

        ours.record("entry", unit="E54", count=2, place="floor 1")
        chief.tap("More")
        chief.page.locator("#sheet-more [data-opens=join]").tap()
        chief.tap("Undo the join")
        expect(aide.page).to_have_url(f"{server.url}{theirs.path}")
        expect(aide.inside).to_have_text("4")
        expect(aide.alert("mayday")).to_have_count(1)
        expect(chief.inside).to_have_text("5")
        expect(chief.page.locator("#same-fire")).to_contain_text("4 inside there · 1 MAYDAY")
