"""Files that were once misread or refused, and others of each kind. Every value is invented."""

from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError

from command_board.dispatch.cad.columns import COLUMNS
from command_board.journal.models import Entry, Incident
from command_board.rosters.columns import APPARATUS
from command_board.tables.columns import recognise
from resources.models import Apparatus
from tests.support.files import importer, workbook

FILES = Path(__file__).parent / "misread"
STATUSES = ("dispatched", "responding", "on_scene", "released")
TIMES = {
    "E31": ("09:41:07", "09:42:27", "09:47:37", "10:29:27"),
    "T8": ("09:41:30", "09:42:50", "09:48:00", "10:29:50"),
}
DAYS = {"long-headings": 19, "arrival-and-clear-headings": 20, "mobilised": 20, "times-without-colons": 21}
DAYS |= {"unit-time-headings": 21, "utc-in-heading": 22, "personnel-id": 22}
DAYS |= {"engine-departs-scene": 23, "status-log": 23}


@pytest.fixture
def cad(db, tmp_path):
    return importer("import_cad", tmp_path, "--timezone", "America/New_York")


@pytest.fixture
def roster(db, tmp_path):
    return importer("import_roster", tmp_path)


def statuses(unit, shown="%d %H:%M", zone="America/New_York"):
    rows = Entry.objects.filter(fields__unit=unit)
    return [f"{row.fields['status']} {row.at.astimezone(ZoneInfo(zone)):{shown}}" for row in rows]


def fleet():
    return list(
        Apparatus.objects.order_by("pk").values_list("call_sign", "type", "usual_staffing", "tank_gallons")
    )


@pytest.mark.parametrize("file", sorted(FILES.glob("cad-*")), ids=lambda file: file.stem)
def test_an_export_gives_its_times_and_is_closed(cad, file):
    zone = "Europe/London" if "mobilised" in file.name else "America/New_York"
    cad(file.read_bytes(), "--timezone", zone)
    day = f"2025-05-{DAYS[file.stem.removeprefix('cad-')]}"
    for unit, times in TIMES.items():
        right = [f"{status} {day} {at}" for status, at in zip(STATUSES, times, strict=True)]
        assert statuses(unit, "%Y-%m-%d %H:%M:%S", zone) == (right if f"{unit}," in file.read_text() else [])
    assert Incident.objects.get().closed
    assert not Entry.objects.filter(fields__has_key="staffing")


@pytest.mark.parametrize(
    ("name", "units", "unread"),
    [
        ("tanker-and-truck", [("TT62", "tanker", None, None), ("T62", "truck", None, None)], None),
        ("tank-heading", [("E63", "engine", None, 1250)], "“max_pump_rate”"),
        ("staffing-heading", [("E64", "engine", 3, None)], "“Notes”"),
        ("fleet-list", [("P65", "engine", None, None)], "“Status”, “Make” and “Reg Year”"),
    ],
)
def test_a_roster_gives_its_units_and_names_what_was_not_read(roster, name, units, unread):
    for _ in range(2):
        said = roster((FILES / f"roster-{name}.csv").read_bytes())
        assert fleet() == units
    assert f"Columns not read: {unread}." in said if unread else "not read" not in said


@pytest.mark.parametrize(
    ("columns", "key", "headings"),
    [
        (COLUMNS, "number", "Inci_No, CAD Event #, Basic Incident Number (FD1), IncidentKey"),
        (COLUMNS, "unit", "Apparatus Resource Name, Responding Unit, RadioID, Appliance"),
        (COLUMNS, "dispatched", "UNITDISPATCHTIME, Unit Notified by Dispatch Date/Time, dispatch_time_utc"),
        (COLUMNS, "on_scene", "DateTimeArrived, Unit Arrived on Scene Date/Time, ArrTime, on_scene_at"),
        (COLUMNS, "cleared", "TimeUnitClear, Unit Back in Service Date/Time, Time Completed, Cleraed"),
        (COLUMNS, None, "PersonnelID, Crew ID, Mobile, First Unit Arrived Time, Dispatcher, Cleared By"),
        (APPARATUS, "tank_gallons", "Water Tank Size (gal), TankCap, booster_tank_gallons, Gallons of Water"),
        (APPARATUS, "usual_staffing", "Min Crew, Staffing Level, # of Personnel, MinimumManning"),
        (APPARATUS, "call_sign", "Fleet #, CAD Unit ID, Rig No., Truck Number"),
        (APPARATUS, None, "Foam Tank, Fuel Tank Capacity, Tank (L), Pump Capacity, StaffID"),
    ],
)
def test_other_vendors_headings(columns, key, headings):
    for heading in headings.split(", "):
        assert list(recognise([heading], columns)) == ([key] if key else []), heading


def test_a_units_own_time_beats_the_calls():
    found = recognise(["Dispatch Time", "Apparatus Dispatch Date", "Apparatus Dispatch Time"], COLUMNS)
    assert found == {"dispatched": 2, "date": 1}


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Date,Dispatched,Arrived,Cleared", "2025-05-20,2358,4,130"),
        ("Date,Dispatched,Arrived,Cleared", "2025-05-20,235800,400,13000"),
        ("Date,Dispatched,Arrived,Cleared", '2025-05-20,"235,800",400.0,13 000'),
        ("Dispatched,Arrived,Cleared", "5/20/2025 235800,5/21/2025 000400,5/21/2025 13000"),
        ("Date (UTC),Dispatched,Arrived,Cleared", "2025-05-21,03:58,04:04,05:30"),
        ("dispatchUtc,ARRIVED_GMT,Cleared (UTC-5)", "2025-05-21 03:58,2025-05-21 04:04,2025-05-21 00:30"),
        ("Dispatched,Arrived,Left Scene,Available", "2025-05-20 23:58,00:04,01:30,02:15"),
        ("Dispatched,Arrived,Cleared,Status,Time", "2025-05-20 23:58,00:04,01:30,Closed,02:00"),
    ],
)
def test_one_night_however_it_is_written(cad, headings, cells):
    cad(f"Incident,Unit,{headings}\n7,E1,{cells}\n")
    assert statuses("E1") == ["dispatched 20 23:58", "on_scene 21 00:04", "released 21 01:30"]


def test_a_time_with_its_own_column_of_dates_may_be_days_later(cad):
    cad(
        "Incident,Unit,Date,Dispatch Time,Arrival Time,Clear Date,Clear Time\n"
        "7,E1,5/20/25,9:00,9:05,5/22/25,10:00"
    )
    assert statuses("E1")[-1] == "released 22 10:00"


def test_seconds_on_the_road_are_not_a_clock(cad):
    with pytest.raises(CommandError, match="Response Time: “245”"):
        cad("Incident,Unit,Dispatched,Response Time\n7,E1,2025-05-20 02:40,245\n")


def test_an_ambulance_that_leaves_the_scene_is_transporting(cad):
    rows = "".join(f"7,{unit},2025-05-20 09:00,09:05,09:30,10:15\n" for unit in ("M1", "E1"))
    assert "later clear time is not used, in 1 row" in cad(
        f"Incident,Unit,Dispatched,Arrived,Depart Scene,Clear\n{rows}"
    )
    assert statuses("M1")[2:] == ["transporting 20 09:30", "released 20 10:15"]
    assert statuses("E1")[2:] == ["released 20 09:30"]


def test_a_log_runs_past_midnight_with_codes_a_second_trip_and_statuses_of_its_own(cad):
    log = (
        "E1,AVL,0:40 E1,DSP,23:55 T2,DSP,0:10 E1,ONS,0:02 E1,AQ,0:55 E1,PAR,0:20 T2,CAN,0:12 "
        "E1,DSP,2:00 E1,ONS,2:05 E1,CLR,2:30 U3,FUEL,0:30"
    )
    said = cad("Event,Date,Unit,Status Code,Time\n" + "".join(f"7,5/20/25,{row}\n" for row in log.split()))
    assert "Statuses not read: “PAR” (1 row) and “FUEL” (1 row)." in said
    assert statuses("E1") == [
        *("dispatched 20 23:55", "on_scene 21 00:02", "released 21 00:40"),
        *("dispatched 21 02:00", "on_scene 21 02:05", "released 21 02:30"),
    ]
    assert statuses("T2") == ["dispatched 21 00:10", "cancelled 21 00:12"]
    assert statuses("U3") == ["dispatched 21 00:30"]


def test_a_tanker_and_a_truck_stay_apart_on_a_call_too(cad):
    cad("Incident,Unit,Unit Type,Dispatched\n7,TK62,Tanker,2025-05-20 09:00\n7,T62,Truck,2025-05-20 09:01\n")
    assert (statuses("TT62"), statuses("T62")) == (["dispatched 20 09:00"], ["dispatched 20 09:01"])


def test_a_unit_is_renamed_only_where_its_letters_mislead(roster):
    roster("Unit,Type\nSquad 5,Engine\nTK7,Aerial\nTK8,Tender\nRescue 1,Ambulance\nSquad 1,Heavy rescue\n")
    assert [name for name, *_ in fleet()] == ["RS5", "T7", "TT8", "A1", "RS1"]
    with pytest.raises(CommandError, match="Write it another way"):
        roster("Unit,Type\nRescue 1,Ambulance\nSquad 1,Heavy rescue\nA1,Ambulance\n")


def test_an_import_says_what_it_left_and_a_refusal_lists_every_heading(cad):
    calls = [["Incident", "Unit", "Dispatched", "Done"], [7, "E1", "2025-05-20 09:00", "10:00"]]
    said = cad(workbook(Calls=calls, Mutual=[["Run", "Rig"], [8, "E2"]]))
    for words in ("Columns not read in “Calls”: “Done”.", "every call stays open", "differ: “Mutual”."):
        assert words in said
    with pytest.raises(CommandError, match="“H39”"):
        cad(",".join(f"H{n}" for n in range(40)) + "\n" + "1," * 39 + "1")


def test_a_choice_is_remembered_for_a_file_like_it_and_no_other(roster):
    roster(
        "Wagon,Bodies,Seats,Year\nE1,4,6,2015\n",
        "--column",
        "call_sign=Wagon",
        "--column",
        "usual_staffing=Bodies",
    )
    roster("Wagon,Bodies,Seats,Year\nE1,4,6,2015\n", "--column", "usual_staffing=Seats", "--dry-run")
    assert "Usual staffing is read from “Bodies”" in roster(
        "YEAR,Make,bodies,Seats,wagon\n2016,Acme,3,6,E2\n"
    )
    roster("Unit,Bodies,Seats\nE3,2,5\n")
    roster("Wagon,Bodies,Seats,Year\nE4,4,6,2015\n", "--column", "usual_staffing=Seats")
    roster("Wagon,Bodies,Seats,Year\nE5,4,7,2015\n")
    assert [(name, staffing) for name, _, staffing, _ in fleet()] == [
        ("E1", 4),
        ("E2", 3),
        ("E3", 5),
        ("E4", 6),
        ("E5", 7),
    ]


def test_the_page_names_unread_columns_and_remembers_a_choice(client, chief, cad):
    def preview(number):
        text = f"Incident,Unit,Dispatched,Done,<b>\n{number},E1,2025-05-20 09:00,10:00,x\n"
        return client.post("/dispatch/import/", {"file": SimpleUploadedFile("calls.csv", text.encode())}).url

    client.force_login(chief)
    first = preview(1)
    assert "Columns not read: “Done” and “&lt;b&gt;”." in client.get(first).text
    done = client.post(first, {"column-cleared": "3", "import": ""}, follow=True)
    assert "Columns not read: “&lt;b&gt;”." in done.text
    assert "Cleared is read from “Done”" in client.get(preview(2)).text
    cad("Incident,Unit,Dispatched,Done,<b>\n3,E1,2025-05-21 09:00,10:00,x\n")
    assert [each.closed for each in Incident.objects.all()] == [True, True]
