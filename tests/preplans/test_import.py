from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError

from command_board.preplans.editing import Change, apply
from command_board.preplans.finding import preplans_at
from command_board.preplans.models import Preplan
from command_board.preplans.wording import dangers
from tests.support.files import importer, rows_of, separated, workbook

SHEET = """\
Business Name,Street Address,City,Const. Type,Roof Type,Stories,Dimensions,Sprinklered,Standpipe,\
FDC Location,Knox Box,Gas Shutoff,Special Hazards,Day Occupants,Night Occupants,Contact,Phone,\
Last Inspection,Parcel
Sofa Barn,14 N Main St,Westminster,Type II-B,Steel truss,1,200' x 120',None,N,Side A,Front door,Side B,\
Foam; Propane cage,40.0,0,Manager,555-0100,3/23/2025,77
Café Olé,9 Elm St,Westminster,ordinary,Flat,2 stories,,Y,wet,,,,,20-30,,,,4/5/2024,78
"""


@pytest.fixture
def run(db, tmp_path):
    return importer("import_preplans", tmp_path)


@pytest.mark.parametrize(
    "content",
    [SHEET, separated(SHEET, ";").encode("utf-16"), workbook(Sites=rows_of(SHEET), Key=[["a"], ["b"]])],
    ids=["csv", "utf-16", "xlsx"],
)
def test_every_field_is_read_and_importing_twice_adds_nothing(run, content):
    said = run(content)
    assert "2 preplans: 2 new." in said
    assert ": “Parcel”." in said
    store, cafe = Preplan.objects.all()
    assert dangers(store) == ["Roof: Steel truss", "Foam", "Propane cage", "No sprinklers"]
    assert (store.construction, store.length, store.width, store.standpipes) == (2, 200, 120, "none")
    assert (store.by_day, store.by_night, store.contacts) == ("40", "0", "Manager, 555-0100")
    assert (store.connections, store.key_box, store.gas) == ("Side A", "Front door", "Side B")
    assert (cafe.name, cafe.construction, cafe.stories, cafe.sprinklers) == ("Café Olé", 3, 2, "full")
    assert cafe.checked_on == date(2024, 4, 5)
    assert preplans_at("14 Main") == [(store, "")]
    assert "2 unchanged" in run(content)
    assert "2 unchanged" in run(SHEET.replace("N Main St", "NORTH MAIN STREET"))


def test_a_cell_that_is_not_understood_is_kept_and_named(run):
    said = run("Address,Stories,Truss,Construction,Checked\n1 Oak St,2.5,over the dock,II/III,soon\n,1,,,\n")
    assert "Row 2, Stories: “2.5” is not understood" in said
    assert "Row 3 has no address" in said
    found = Preplan.objects.get()
    assert (found.stories, found.construction, dangers(found)) == (None, None, ["Truss: over the dock"])
    assert found.notes.splitlines() == ["Construction: II/III", "Stories: 2.5", "Checked: soon"]


def test_rows_for_one_building_are_joined_and_businesses_at_one_address_are_not(run):
    Preplan.objects.create(address="5 Elm St")
    sheet = "House No,Street,Name,Hazard\n5,Elm St,,Wires\n5,Elm St,Pools,Chlorine\n5,Elm St,Dentist,Oxygen\n"
    sheet += "5,Elm Street,POOLS,Acid\n"
    run(sheet)
    assert {each.name: dangers(each) for each in Preplan.objects.all()} == {
        "": ["Wires"],
        "Dentist": ["Oxygen"],
        "Pools": ["Chlorine", "Acid"],
    }
    assert "3 unchanged" in run(sheet)


def test_an_old_file_does_not_undo_a_walk_through_and_a_new_one_takes_no_hazard_away(run):
    run(SHEET)
    apply(Preplan.objects.first(), {"key_box": Change("Dock", 0), "hazards": Change("Ammonia", 0)}, "tablet")
    assert "keeps its own hazards and key box" in run(SHEET)
    run(
        workbook(
            Sites=[
                ["Address", "Hazards", "Key box", "Checked"],
                ["14 N Main St", "Foam", "Gate", date(2025, 6, 2)],
            ]
        )
    )
    store = Preplan.objects.first()
    assert (store.hazards, store.key_box, store.gas) == ("Ammonia\nFoam", "Gate", "Side B")


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        ("Name,Roof\nSofa Barn,Flat\n", "No column gives the address"),
        ("Address,Checked\n1 Oak St,4/5/2024\n", "--dates"),
        (f"Address,Roof\n1 Oak St,Flat\n2 Oak St,{'x' * 201}\n", "Row 3.*too long"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(run, sheet, words):
    with pytest.raises(CommandError, match=words):
        run(sheet)
    assert not Preplan.objects.exists()


def test_the_browser_previews_before_anything_changes(client, admin):
    client.force_login(admin)
    preview = client.post("/preplans/import/", {"file": SimpleUploadedFile("a.csv", SHEET.encode())}).url
    page = client.get(preview).text
    assert "Columns not read: “Parcel”" in page
    assert "Roof: Steel truss · Foam" in page
    assert not Preplan.objects.exists()
    assert "2 preplans: 2 new." in client.post(preview, {"import": "", "0-notes": "18"}, follow=True).text
    assert [each.notes for each in Preplan.objects.all()] == ["77", "78"]
