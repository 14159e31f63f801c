"""A store is preplanned on foot, and then it burns."""

import io
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.test_exports import downloaded
from tests.browser.test_plan import crews, marks, name_it, open_plan, trace
from tests.browser.test_third_alarm import WIDE_FONT, assert_in_view
from tests.exports.papers import lacking, pages_of
from tests.support.big_fires import forty_five_units
from tests.support.engine import wait_for_engine
from tests.support.hand import Hand
from tests.support.inspection import Inspector
from tests.support.map_files import box, geojson, point
from tests.support.relay import Relay
from tests.support.server import Server

FILES = {
    "hydrants": geojson([({"id": "H1", "street": "Main St", "gpm": 1600}, point(300))]),
    "addresses": geojson([({"address": "14 N Main St"}, point())]),
    "buildings": geojson([({}, box(200, 120))]),
    "preplans": "Address,Name,Roof,Stories,Construction,Sprinklers,Hazards\n"
    "400 Garden Court,Garden Flats,Wood truss,4,V,None,Oxygen in 3B; Solar panels; Common attic\n",
}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Its own, since no other test expects hydrants or preplans."""
    with Server(tmp_path_factory.mktemp("preplans")) as running:
        yield running


def import_file(office, kind):
    office.goto("/preplans/import/" if kind == "preplans" else f"/map/import/{kind}/")
    office.set_input_files(
        "#file", {"name": "file", "mimeType": "text/plain", "buffer": FILES[kind].encode()}
    )
    office.get_by_role("button", name="Preview").tap()
    office.get_by_role("button", name="Import", exact=True).tap()
    expect(office.get_by_role("status").first).to_contain_text("1 new")


def walk_through(page, server):
    hand, saved, photograph = Hand(page), page.locator("#saved"), io.BytesIO()
    page.goto("/preplans/new/")
    page.get_by_label("Address").fill("14 North Main Street")
    page.get_by_label("Name").fill("Sofa Barn")
    # The first answer is given before the page's script has arrived.
    held = []
    page.route("**/walk-through.js", lambda route, _request: held.append(route), times=1)
    hand.tap("Start the walk-through")
    page.get_by_label("Construction").select_option("2")
    held[0].continue_()
    page.get_by_label("Sprinklers").select_option("none")
    page.get_by_label("Stories").fill("one")
    expect(saved).to_have_text("Not saved: Stories")

    # At the back of the store there is no signal, and then the page is left.
    page.route("**/changes/", lambda route: route.abort())
    page.on("dialog", lambda dialog: dialog.accept())
    for label, words in {
        "Stories": "1",
        "Roof": "Steel truss",
        "Hazards": "Foam furniture\nPropane cage",
    }.items():
        page.get_by_label(label, exact=True).fill(words)
    page.get_by_label("Key box").fill("Left of the front door")
    hand.tap("I checked it today")
    page.locator(".preplan-drawing").evaluate("(plan) => plan.scrollIntoView({ block: 'end' })")
    hand.tap("Draw", ".plan")
    hand.tap("Area", ".plan")
    for name, left in (("Showroom", 150), ("Warehouse", 510)):
        trace(hand, (left, 110), (left + 150, 300), (left + 340, 520))
        name_it(hand, name)
    expect(saved).to_contain_text("No link. It is kept on this tablet.")
    page.goto("/preplans/")
    page.get_by_role("link", name="Open it to save them").tap()
    expect(page.get_by_label("Roof")).to_have_value("Steel truss")
    page.unroute("**/changes/")
    expect(marks(hand, "area")).to_have_count(2)
    Image.new("RGB", (80, 60), "tan").save(photograph, "JPEG")
    page.set_input_files(
        "#files", {"name": "Front.jpg", "mimeType": "image/jpeg", "buffer": photograph.getvalue()}
    )
    expect(page.locator(".attachments li")).to_contain_text("Front")
    expect(saved).to_have_text("Saved")
    inspector = Inspector(page, server)
    inspector.inspect("the walk-through")
    page.locator("#done").tap()
    expect(page.locator("main")).to_contain_text("Type II, non-combustible")
    expect(page.locator("main")).to_contain_text("by aide")
    assert not inspector.faults, "\n".join(inspector.faults)
    page.close()


def test_a_dispatch_at_a_preplanned_store_ends_in_a_sketch_on_a_second_screen_and_in_ics_201(tablet, server):
    office = tablet("admin")
    for kind in ("hydrants", "addresses", "buildings"):
        import_file(office, kind)
    office.close()
    walk_through(tablet("aide"), server)

    with Relay(server) as link:
        page = tablet("chief", engine=True)
        page.goto(f"http://127.0.0.1:{link.port}/dispatch/")
        page.get_by_label("Paste a dispatch page").fill("CT:BF 14 N MAIN ST BOX:0301 DUE:E31 E32 TW3")
        expect(page.locator(".page-reading")).to_contain_text("E31")
        chief = Hand(page)
        chief.tap("Put it on the board")
        chief.wait_until_live()
        line = page.locator("#preplan-line")
        expect(line).to_contain_text("Roof: Steel truss · Foam furniture · Propane cage · No sprinklers")
        chief.tap("Start from it", "#preplan-line")
        expect(chief.place("Warehouse")).to_be_visible()
        chief.tap(page.locator("#undo"))
        expect(chief.place("Warehouse")).to_have_count(0)
        chief.tap(line.locator(".notice"))
        expect(chief.sheet("preplan")).to_contain_text("Left of the front door")
        chief.tap("Start from it", "#sheet-preplan")
        expect(page.locator("#notice-hazards")).to_contain_text("2 hazards")

        open_plan(chief)
        for unit, area in (("E31", "Showroom"), ("TW3", "Warehouse")):
            chief.tap(chief.tile(unit))
            chief.tap(page.locator(f'.plan-crews [data-place="{area}"]'))
            page.keyboard.press("Escape")
        chief.tap(page.locator("#water-button"))
        expect(chief.sheet("water").locator(".near-hydrant")).to_contain_text("300 ft E · Main St (H1)")
        chief.tap("Give to E32", "#sheet-water")
        chief.settle()
        chief.put_away("water")

        wait_for_engine(page)
        link.cut()
        chief.tap("Draw", ".plan")
        chief.tap("Fire", ".plan")
        trace(chief, (780, 200))
        chief.tap("Hose", ".plan")
        trace(chief, (300, 620), (320, 400), (600, 260))
        expect(marks(chief, "hose")).to_have_count(1)
        path = re.search("/incidents/.*", page.url)[0]
        assert "plan_mark" not in str(server.api(f"{path}entries")[1])
        link.restore()
        chief.settle()
    page.close()

    second = Hand(tablet("supervisor"), path)
    open_plan(second)
    for symbol in ("fire", "hose"):
        expect(marks(second, symbol)).to_have_count(1)
    expect(crews(second, "Warehouse")).to_have_text(["TW3"])
    second.tap("More", ".side")
    second.tap("Print and export", "#sheet-more")
    pdf = downloaded(second.page, "ICS 201")
    briefing = " ".join(pages_of(pdf))
    assert not lacking(
        briefing, "Sketch: Floor 1", "Hose", "TW3 ×", "Propane cage", "Left of the front door", "(H1)"
    )

    second.page.goto(f"{path}review/replay/?at=2999-01-01")
    second.tap(second.page.locator("#preplan-line .notice"))
    expect(second.sheet("preplan")).to_contain_text("Left of the front door")


def test_the_dangers_stay_in_view_and_hide_none_of_forty_five_units(tablet, server):
    import_file(tablet("admin"), "preplans")
    chief = Hand(tablet("chief"), forty_five_units(server).path)
    chief.page.evaluate(WIDE_FONT)
    expect(chief.page.locator("main .tile")).to_have_count(45)
    assert_in_view(chief.page, "main .tile")
    expect(chief.page.locator('.notice[data-opens="preplan"]:visible')).to_contain_text("Wood truss")
