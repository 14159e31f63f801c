"""Importing in the browser, a hydrant's service, and where the base map comes from."""

import gzip
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management.base import CommandError

from command_board.sites.importing import storing
from command_board.sites.models import Hydrant, TileServer
from command_board.sites.views import importing
from tests.support.map_files import HOUSE, HOUSE_TILE, VECTOR_TILE, geojson, geopackage, pmtiles, point

TILE = "/map/tiles/{}/{}/{}".format(*HOUSE_TILE)
PICTURE = b"\x89PNG a picture"


@pytest.fixture
def office(client, admin):
    client.force_login(admin)
    return client


def upload(office, kind, content):
    return office.post(f"/map/import/{kind}/", {"file": SimpleUploadedFile("file", content)})["Location"]


def base_map_of(client):
    return client.get("/api/v1/surroundings").json()["base_map"]


def test_a_file_is_previewed_and_then_imported_in_steps(office, monkeypatch):
    for module, name, value in (
        (storing, "AT_ONCE", 1),
        (storing, "TURN_SECONDS", -1),
        (importing, "STEP_SECONDS", -1),
    ):
        monkeypatch.setattr(module, name, value)
    preview = upload(
        office, "hydrants", b"address,rate,lat,lon\n<b>,900,39.5,-76.9\nb,800,39.6,-76.9\nc,1,0,0"
    )
    shown = office.get(preview).text
    assert all(
        words in shown
        for words in ("2 new", "Row 4 has 0 for a coordinate.", "&lt;b&gt;", "No column gives a flow")
    )
    assert not Hydrant.objects.exists()
    chosen = {"column0-flow": "1", "import": ""}
    assert "1 of 2 hydrants" in office.post(preview, chosen).text
    assert (
        "2 new, 0 updated, 0 unchanged. Rows left out: 1." in office.post(preview, chosen, follow=True).text
    )
    assert sorted(Hydrant.objects.values_list("gpm", flat=True)) == [800, 900]
    assert "has been imported" in office.post(preview, chosen, follow=True).text


def test_the_preview_offers_what_settles_a_refusal(office):
    preview = upload(office, "hydrants", b"x,y\n1313000,695000")
    assert "Settle it under" in office.post(preview, {"import": ""}).text
    assert "1 new" in office.post(preview, {"projection": "2248"}).text
    layers = geopackage(old=[({"id": 1}, point())], hydrants=[({"id": 1}, point()), ({"id": 2}, point(90))])
    preview = upload(office, "hydrants", layers)
    assert "2 new" in office.get(preview).text
    assert "1 new" in office.post(preview, {"layer": "old"}).text


def test_a_hydrant_is_found_by_a_nearby_address_and_marked_out_of_service(client, aide, hydrants, addresses):
    hydrants(geojson([({"id": "H1"}, point(100))]))
    addresses(geojson([({"address": "14 Main St"}, point())]))
    client.force_login(aide)
    service = f"/map/hydrants/{Hydrant.objects.get().pk}/service/"
    assert service in client.get("/map/hydrants/", {"q": "14 main street"}).text
    assert service not in client.get("/map/hydrants/", {"out": "on"}).text

    def state():
        (each,) = client.get("/api/v1/hydrants", {"latitude": HOUSE[0], "longitude": HOUSE[1]}).json()[
            "items"
        ]
        return each["out_of_service"], each["reason"]

    assert "by aide" in client.post(service, {"service": "out", "reason": "Hit by a car"}, follow=True).text
    client.post(service, {"service": "out"})
    assert state() == (True, "Hit by a car")
    client.post(service, {"service": "in"})
    assert state() == (False, "")


def test_a_draft_site_is_added_by_hand(office):
    pond = {"location": "Mill pond", "latitude": 39.5, "longitude": -76.9, "draft": "on"}
    assert "swapped" in office.post("/map/hydrants/new/", pond | {"latitude": -76.9, "longitude": 39.5}).text
    office.post("/map/hydrants/new/", pond)
    assert "already exists" in office.post("/map/hydrants/new/", pond).text
    office.post(f"/map/hydrants/{Hydrant.objects.get(draft=True).pk}/", {"remove": ""})
    assert not Hydrant.objects.exists()


def test_the_base_map_is_served_with_its_credit_and_a_bad_file_leaves_it(office, import_map):
    assert (base_map_of(office), office.get(TILE).status_code) == (None, 204)
    preview = upload(office, "base-map", pmtiles())
    assert "© The county" in office.get(preview).text
    office.post(preview, {"import": ""})
    good = pmtiles()
    for bad in (b"", b"PMTiles\3", good[:-5], good[:127] + bytes(len(good)), pmtiles("x" * 9_000_000)):
        with pytest.raises(CommandError, match="Nothing was imported"):
            import_map(bad)
    assert base_map_of(office)["credit"] == "© The county"
    tile = office.get(TILE)
    assert (tile["Content-Encoding"], gzip.decompress(tile.content)) == ("gzip", VECTOR_TILE)
    assert [office.get(f"/map/tiles/{each}").status_code for each in ("14/0/0", "1/2/0", "99/0/0")] == [
        204,
        404,
        404,
    ]
    import_map(pmtiles("The state"))
    assert base_map_of(office)["credit"] == "The state"


@pytest.fixture
def tile_server():
    answers = {"/0/0/0": (200, PICTURE), "/1/0/0": (200, b"<html>"), "/1/1/0": (302, b"")}

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append((self.path, self.headers["Cookie"]))
            status, body = answers.get(self.path, (404, b""))
            self.send_response(status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()
            self.wfile.write(body)

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        server.asked, server.host = [], f"127.0.0.1:{server.server_port}"
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def test_a_named_tile_server_is_asked_for_tiles_and_nothing_else_is_passed_on(office, tile_server):
    host, named = tile_server.host, {"credit": "The region", "closest_zoom": 18}
    for bad in (
        f"ftp://{host}/{{z}}/{{x}}/{{y}}",
        f"http://{host}/tiles",
        f"http://me:pw@{host}/{{z}}/{{x}}/{{y}}",
    ):
        assert "errorlist" in office.post("/map/", named | {"address": bad}).text
    assert not TileServer.objects.exists()
    office.post("/map/", named | {"address": f"http://{host}/{{z}}/{{x}}/{{y}}"})
    assert base_map_of(office)["credit"] == "The region"
    assert host not in str(base_map_of(office))
    assert office.get("/map/tiles/0/0/0").content == PICTURE
    assert [office.get(f"/map/tiles/1/{each}").status_code for each in ("0/0", "1/0", "1/1")] == [
        424,
        424,
        204,
    ]
    office.post("/map/base/", {"remove": "server"})
    assert office.get("/map/tiles/0/0/0").status_code == 204
    assert tile_server.asked == [(path, None) for path in ("/0/0/0", "/0/0/0", "/1/0/0", "/1/1/0", "/1/1/1")]
