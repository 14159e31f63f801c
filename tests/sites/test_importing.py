"""Every format gives the same records, and a dirty file gives what can be trusted of it."""

import json
from types import SimpleNamespace

import pytest
from django.core.management.base import CommandError
from django.db import connection

from command_board.sites.geometry import length_and_width
from command_board.sites.importing import storing
from command_board.sites.models import AddressPoint, Footprint, Hydrant
from tests.support.files import rows_of, workbook
from tests.support.map_files import (
    box,
    geojson,
    geopackage,
    kml,
    off,
    point,
    projected,
    shapefile_parts,
    zipped,
)

FEATURES = [
    ({"HYD_ID": "H1", "ADDRESS": "12 Peña St", "GPM": 1250}, point(100)),
    ({"HYD_ID": "H2", "ADDRESS": "40 Oak Rd", "GPM": 480}, point(0, 300)),
]
ROWS = "Hydrant ID,Address,GPM,Lat,Long\nH1,12 Peña St,1250,{},{}\nH2,40 Oak Rd,480,{},{}\n".format(
    *off(100), *off(0, 300)
)
HOUSES = [({"NAME": "a"}, box(60, 30)), ({"NAME": "b"}, box(200, 100, north=400))]
NAMED = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::2248"}}
FORMATS = {
    "csv": lambda: ROWS,
    "zipped csv": lambda: zipped({"h.csv": ROWS, "notes.txt": "Surveyed in May"}),
    "xlsx": lambda: workbook(Notes=[["About"], ["A survey"]], Hydrants=rows_of(ROWS)),
    "geojson": lambda: geojson(FEATURES),
    "geojson in utf-16": lambda: geojson(FEATURES).encode("utf-16"),
    "geojson in feet": lambda: geojson(projected(FEATURES), crs=NAMED),
    "geojson by lines": lambda: "\n".join(map(json.dumps, json.loads(geojson(FEATURES))["features"])),
    "kml": lambda: kml(FEATURES),
    "kmz": lambda: zipped({"doc.kml": kml(FEATURES), "files/icon.png": b"\x89PNG"}),
    "shapefile": lambda: zipped(shapefile_parts(FEATURES, "gis/HYD") | {"__MACOSX/gis/._HYD.shp": b"x"}),
    "shapefile in cp1252": lambda: zipped(shapefile_parts(FEATURES, code=32618, encoding="cp1252")),
    "geopackage": lambda: geopackage(buildings=HOUSES, hydrants=FEATURES),
}


def stored(*fields):
    return list(Hydrant.objects.order_by("label", "pk").values_list(*fields, flat=len(fields) == 1))


def table(headings, *rows):
    """Each row is put 200 feet further east."""
    lines = (f"{row},{off(200 * at)[0]},{off(200 * at)[1]}" for at, row in enumerate(rows))
    return "\n".join([f"{headings},lat,lon", *lines])


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_gives_the_same_hydrants_and_adds_nothing_to_another(hydrants, name):
    assert "2 new" in hydrants(FORMATS[name]())
    assert stored("label", "location", "gpm") == [("H1", "12 Peña St", 1250), ("H2", "40 Oak Rd", 480)]
    assert stored("latitude", "longitude") == [
        pytest.approx(each, abs=2e-6) for each in (off(100), off(0, 300))
    ]
    assert "0 new, 0 updated, 2 unchanged" in hydrants(FORMATS[name]())
    assert "0 new" in hydrants(ROWS)


@pytest.mark.parametrize(
    "file",
    [
        lambda: geojson(HOUSES),
        lambda: kml(HOUSES),
        lambda: zipped(shapefile_parts(FEATURES, "a") | shapefile_parts(HOUSES, "b")),
        lambda: geopackage(points=FEATURES, roofs=HOUSES),
        lambda: (
            "id,the_geom\n"
            + "\n".join(
                f'1,"POLYGON (({", ".join(f"{x} {y}" for x, y in shape["coordinates"][0])}))"'
                for _, shape in HOUSES
            )
        ),
    ],
)
def test_each_format_gives_the_same_footprints(buildings, file):
    buildings(file())
    assert [length_and_width(each.outline) for each in Footprint.objects.order_by("pk")] == [
        (60, 30),
        (200, 100),
    ]
    assert "0 new" in buildings(geojson(HOUSES))


def test_an_impossible_flow_is_unknown_and_counted(hydrants):
    flows = {
        "1250": 1250,
        '"1,500"': 1500,
        "999.6": 1000,
        "750 gpm": 750,
        "3785 L/min": 1000,
        "1.2E+03": 1200,
    }
    flows |= dict.fromkeys(["0", "41902", "10000", "-500", "2003-08-11", "good", "", "60 psi", "inf"])
    said = hydrants(table("id,flow", *(f"{at:02},{flow}" for at, flow in enumerate(flows))))
    assert stored("gpm") == list(flows.values())
    assert "such as “41902” in row 9, and so unknown: 7." in said
    assert "not tested and so unknown: 1." in said


def test_a_flow_in_litres_is_known_by_its_heading_and_a_colour_is_never_a_flow(hydrants):
    hydrants(table("id,Flow (L/s),Colour", "1,63.09,Red", "2,,Light blue"))
    assert stored("gpm", "colour") == [(1000, "Red"), (None, "Light blue")]


def test_service_and_draft_sites_are_read(hydrants):
    rows = ["1,Active,Dry barrel", "2,Out of Service,", "3,INOP,Dry hydrant", "4,No,Pond", "5,,Wet"]
    hydrants(table("id,status,type", *rows))
    assert stored("listed_out", "draft") == [
        (False, False),
        (True, False),
        (True, True),
        (True, True),
        (False, False),
    ]


def test_a_bad_or_swapped_coordinate_is_reported_by_row_and_the_rest_go_in(hydrants):
    good = ["39.5,-76.9", "39°30'36\"N,76°54'W", '"39,52","-76,9"', "39.53,−76.9"]
    bad = ["0,0", "-76.9,39.5", "39.5,76.9", "95,-200", "north,-76.9", ",", "nan,-76.9", "1e999,5"]
    said = hydrants("\n".join(["id,lat,lon", *(f"{at},{row}" for at, row in enumerate(good + bad))]))
    assert stored("latitude", "longitude") == [(39.5, -76.9), (39.51, -76.9), (39.52, -76.9), (39.53, -76.9)]
    assert [line for line in said.splitlines() if line.startswith("Row")] == [
        "Row 6 has 0 for a coordinate.",
        "Row 7 has its latitude and longitude swapped (-76.9, 39.5).",
        "Row 8 has the wrong sign on a coordinate (39.5, 76.9).",
        "Row 9 has an impossible position (95, -200).",
        "Row 10 has “north” for its latitude.",
        "Row 11 has no position.",
        "Row 12 has no latitude.",
        "Row 13 has a coordinate that is not a number.",
        "Rows left out: 8.",
    ]


def test_a_position_in_one_cell_is_found_whatever_its_heading(hydrants):
    hydrants('id,Location\n1,"(39.5001, -76.9001)"\n2,POINT (-76.9002 39.5002)')
    assert stored("location", "latitude", "longitude") == [("", 39.5001, -76.9001), ("", 39.5002, -76.9002)]


def test_a_swap_that_is_still_on_the_earth_is_known_by_the_other_rows(hydrants):
    assert "Row 4 has its latitude and longitude swapped" in hydrants(
        "lat,lon\n48.1,11.5\n48.2,11.6\n11.5,48.1"
    )


def test_a_broken_feature_is_reported_and_the_rest_go_in(hydrants):
    shapes = [None, {"type": "Point", "coordinates": []}, {"type": "LineString", "coordinates": []}, "here"]
    said = hydrants(geojson([*FEATURES, *(({"GPM": "\0\ud800"}, each) for each in shapes)]))
    assert "Row 5 is not a point." in said
    assert "Rows left out: 4." in said
    assert stored("label") == ["H1", "H2"]


def test_repeated_numbers_are_separate_hydrants_and_repeated_rows_are_one(hydrants):
    file = table("id,flow", "0-0,900", "0-0,800") + "\n0-0,500,{},{}".format(*off())
    assert "2 new" in hydrants(file)
    assert stored("gpm") == [500, 800]
    assert "2 unchanged" in hydrants(file)


def test_a_new_survey_updates_and_keeps_what_it_does_not_say(hydrants):
    hydrants(ROWS)
    Hydrant.objects.filter(label="H1").update(marked_out_at="2025-03-01T08:00Z")
    assert "0 new, 1 updated" in hydrants("id,status,lat,lon\nH1,Active,{},{}".format(*off(140)))
    first = Hydrant.objects.get(label="H1")
    assert (first.longitude, first.gpm, first.out_of_service) == (off(140)[1], 1250, True)
    assert "1 removed" in hydrants("id,lat,lon\nH2,{},{}".format(*off(0, 300)), "--replace")
    assert stored("label") == ["H2"]


def test_coordinates_in_feet_need_their_projection(hydrants):
    x, y = projected(FEATURES)[0][1]["coordinates"]
    with pytest.raises(CommandError, match=r"does not name their projection.*--projection"):
        hydrants(f"X,Y\n{x},{y}")
    assert "Row 3 has 0 for" in hydrants(f'X,Y\n"{x:,}","{y:,}"\n0,0', "--projection", "EPSG:2248")
    assert stored("latitude", "longitude") == [off(100)]


def test_an_address_is_whole_or_in_parts(addresses):
    addresses(
        table("Add_Number,St_PreDir,St_Name,St_PosTyp,Unit,City", "14.0,N,Main,St,2,Westminster", "5,,,,,")
    )
    addresses(table("Address,AddressNum,StreetName", "8-29 Gull Drive,8-29,Gull"))
    addresses(table("Address,Street", "7,Oak Rd"))
    addresses(table("Number,Street", '"1,200",Oak Rd'))
    addresses(kml([({}, point())]).replace("<Placemark>", "<Placemark><name>9 Elm St</name>"))
    assert list(map(str, AddressPoint.objects.order_by("pk"))) == [
        *("14 N Main St #2, Westminster", "8-29 Gull Drive", "7 Oak Rd", "1200 Oak Rd", "9 Elm St")
    ]


REFUSED = {
    "holds at most 20 MB": lambda: b"x" * (20 * 1024 * 1024 + 1),
    "unpacks to 30 MB": lambda: zipped({"doc.kml": b" " * 30 * 1024 * 1024}),
    "too many rows": lambda: "lat,lon\n" + "1,1\n" * 1_100_000,
    "more than 500 files": lambda: zipped({f"{at}.csv": "" for at in range(501)}),
    "no map data": lambda: zipped({"inner.zip": zipped({"h.csv": ROWS})}),
    "zip file is damaged": lambda: zipped({"h.csv": ROWS})[:-30],
    "shapefile": lambda: zipped({name: each[:120] for name, each in shapefile_parts(FEATURES).items()}),
    "Zip it together": lambda: shapefile_parts(FEATURES)["layer.shp"],
    "XML entities": lambda: '<!DOCTYPE k [<!ENTITY a "aaaa">]><kml>&a;</kml>',
    "KML file is damaged": lambda: kml(FEATURES)[:-40],
    "GeoJSON file is damaged": lambda: geojson(FEATURES)[:-40],
    "not GeoJSON": lambda: '{"rows": 1}',
    "GeoPackage is damaged": lambda: geopackage(hydrants=FEATURES)[:5000],
    "is not known": lambda: geojson(FEATURES, crs={"properties": {"name": "EPSG:1"}}),
    "No column gives the latitude": lambda: "id,flow\n1,500",
    "No row of this file.*swapped": lambda: "lat,lon\n-76.9,39.5",
    "no features": lambda: geojson([]),
}


@pytest.mark.parametrize("sentence", REFUSED)
def test_a_refusal_says_why_and_changes_nothing(hydrants, sentence):
    hydrants(ROWS)
    with pytest.raises(CommandError, match=f"{sentence}.*Nothing was imported"):
        hydrants(REFUSED[sentence](), "--replace")
    assert stored("label") == ["H1", "H2"]


def test_a_dry_run_changes_nothing(hydrants):
    assert "2 new" in hydrants(ROWS, "--dry-run")
    assert not Hydrant.objects.exists()


def test_the_database_is_left_free_between_turns(transactional_db, hydrants, monkeypatch):
    rests = []
    monkeypatch.setattr(storing, "TURN_SECONDS", -1)
    monkeypatch.setattr(storing, "AT_ONCE", 1)
    monkeypatch.setattr(storing, "connection", SimpleNamespace(vendor="sqlite", ops=connection.ops))
    monkeypatch.setattr(
        storing.time,
        "sleep",
        lambda _: rests.append((Hydrant.objects.count(), connection.in_atomic_block)),
    )
    hydrants(table("id", "1", "2", "3"))
    assert rests == [(1, False), (2, False)]
