"""The map and the nearest hydrants, with a link and without."""

import re
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from command_board.web import vendor
from tests.browser.offline.test_installed import wait_until_kept
from tests.support.inspection import Inspector
from tests.support.map_files import box, geojson, off, pmtiles, point
from tests.support.server import Server

HYDRANTS = [
    ({"id": "H1", "street": "Main St", "gpm": 1600, "status": "Active"}, point(300)),
    ({"id": "H2", "street": "<b>Oak</b> Rd", "gpm": 700, "status": "Out of service"}, point(0, -150)),
    ({"id": "H3", "street": "Elm St", "gpm": 41902, "status": "Active"}, point(-500)),
]
FILES = {
    "hydrants": geojson(HYDRANTS).encode(),
    "addresses": geojson([({"address": "14 Main Street"}, point())]).encode(),
    "buildings": geojson([({}, box(60, 30))]).encode(),
    "base-map": pmtiles(),
}


@pytest.fixture
def server(tmp_path):
    """Its own, since no other test expects hydrants."""
    if lack := vendor.lack("maplibre"):
        pytest.skip(lack)
    with Server(tmp_path) as running:
        yield running


def press(within, name):
    within.get_by_role("button", name=name, exact=True).tap()


def choose(pane, name):
    """By the keyboard, since two taps on one spot as quickly as this would be taken for a bounce."""
    pane.get_by_role("button", name=name, exact=True).press("Enter")


def import_everything(office):
    for kind, content in FILES.items():
        office.goto(f"/map/import/{kind}/")
        office.set_input_files("#file", {"name": "file", "mimeType": "text/plain", "buffer": content})
        press(office, "Preview")
        press(office, "Import")
        expect(office.get_by_role("status")).to_contain_text(re.compile("new|in place"))
    office.close()


def test_a_fire_is_located_supplied_and_marked_and_its_map_outlasts_the_link(server, tablet):
    import_everything(tablet("admin"))
    incident = server.api("/incidents", {"address": "16 Main St", "call_type": "house_fire"})[1]["id"]
    entries = f"/incidents/{incident}/entries"
    server.api(entries, {"id": str(uuid4()), "kind": "status", "unit": "E91", "status": "on_scene"})
    parked = dict(zip(("latitude", "longitude"), off(-200, 200), strict=True), accuracy=10)
    page = tablet("chief", service_workers="allow", geolocation=parked, permissions=["geolocation"])
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    page.goto(f"/incidents/{incident}/")
    pane, sheet = page.locator("[data-pane=map]"), page.locator("#sheet-water")

    press(page, "Water")
    expect(sheet.locator(".near-hydrant")).to_have_text(
        [
            re.compile(r"150 ft S · <b>Oak</b> Rd \(H2\)Out of service Class B, 700 GPM$"),
            re.compile(r"300 ft E · Main St \(H1\) Class AA, 1,600 GPM"),
            re.compile(r"500 ft W · Elm St \(H3\) Flow unknown"),
        ]
    )
    expect(sheet).to_contain_text("Uncertain. That number is not on file.")
    sheet.get_by_role("button", name="Give to E91").first.tap()
    press(sheet, "Flowing")
    press(sheet, "Use the footprint: 60 by 30 ft")
    expect(sheet.locator("[data-figure=estimate]")).to_contain_text(
        re.compile(r"About 600 GPM.*supply is 1,600", re.DOTALL)
    )
    inspection = Inspector(page, server)
    inspection.inspect("water", "#sheet-water")
    page.keyboard.press("Escape")
    assert not [url for url in asked if "maplibre" in url]

    press(page, "Map")
    expect(pane.locator("[data-mark=incident]")).to_have_text("Incident?", timeout=30_000)
    expect(pane).to_contain_text("© The county")
    choose(pane, "Locate the incident")
    choose(pane, "At the address")
    expect(pane.locator(".map-status")).to_have_text("Placed by hand")
    expect(page.locator(".pending")).to_have_count(0)
    choose(pane, "Place…")
    choose(pane, "Command post")
    choose(pane, "At this tablet")
    expect(pane.locator("[data-mark=command_post]:not([data-unsure])")).to_have_text("Command post280 ft NW")
    inspection.inspect("map", "[data-pane=map]")
    assert not inspection.faults
    press(page, "Plan")
    expect(page.locator("#map-facts")).to_have_attribute("data-facts", re.compile('"planDrawn":true'))

    wait_until_kept(page, f"/incidents/{incident}/?state", "plan")
    wait_until_kept(page, vendor.address("maplibre", "dist/maplibre-gl-worker.mjs"))
    server.kill()
    page.reload()
    press(page, "Map")
    expect(pane).to_have_attribute(
        "data-drawn", re.compile("building.*hydrants.*water-water"), timeout=30_000
    )
    choose(pane, "Place…")
    choose(pane, "Staging")
    pane.locator("canvas").tap(position={"x": 500, "y": 100})
    expect(pane.locator("[data-mark=staging][data-unsure]")).to_contain_text("ft NE")
    choose(pane, "Place…")
    choose(pane, "Isolation")
    choose(pane, "1,000 ft")
    expect(pane.locator("[data-mark=isolation]")).to_have_text("Isolation1,000 ft")

    server.start()
    expect(pane.locator("[data-unsure]")).to_have_count(0, timeout=30_000)
    stored = server.api(entries)[1]["items"]
    assert [each["mark"] for each in stored if "mark" in each] == [
        "incident",
        "command_post",
        "staging",
        "isolation",
    ]
    assert [len(each["corners"]) for each in stored if each["kind"] == "plan_outline"] == [8]
    assert not [url for url in asked if not url.startswith((server.url, "data:", "blob:"))]
