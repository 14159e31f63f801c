import pytest
from django.core.management import CommandError

from resources.models import Apparatus, Member
from tests.support.files import importer, workbook

FLEET = 'Unit,Tpye,Staffing,Tank (gal),Colour\nEngine 91,Pumper,4,"1,000",red\nTO3,Tower,3,,red\n'


@pytest.fixture
def run(db, tmp_path):
    return importer("import_roster", tmp_path)


def fleet():
    rows = Apparatus.objects.order_by("pk")
    return list(rows.values_list("call_sign", "type", "usual_staffing", "tank_gallons"))


def people(*fields):
    return list(Member.objects.order_by("pk").values_list("name", *fields))


def test_importing_twice_adds_nothing_twice(run):
    assert "2 new" in run(FLEET)
    assert "0 new, 0 changed, 2 unchanged" in run(FLEET)
    assert fleet() == [("E91", "engine", 4, 1000), ("TW3", "truck", 3, None)]


def test_a_later_row_updates_a_unit_and_a_blank_erases_nothing(run):
    run(FLEET)
    said = run("Call sign;Crew;Tank\nStation 9\ne-091;5;\nE91;6;\n")
    assert "Row 4 lists E91 again" in said
    assert fleet() == [("E91", "engine", 6, 1000), ("TW3", "truck", 3, None)]


def test_a_neighbours_unit_with_our_call_sign_is_another_unit(run):
    for _ in range(2):
        run("Unit,Agency\nE1,Home\nE1,Adams\n")
    assert [name for name, *_ in fleet()] == ["E1", "Adams Engine 1"]


def test_names_apart_or_together_are_the_same_members(run):
    run("First,Last,Badge #,Tag,Teams\nAna,Ruiz,0412,GREEN,Hazmat; Dive\nAl,Roe,,,\n")
    run('Name,Unit,ID\n"Ruiz, Ana",E91,412\nAl Roe,E91,7\n')
    assert people("tag", "teams") == [("Ana Ruiz", "green", ["Hazmat", "Dive"]), ("Al Roe", "red", [])]
    assert not Apparatus.objects.exists()


def test_namesakes_and_people_who_share_an_id_stay_apart(run):
    listed = "Name,ID,Department\nAl Roe,1,Co 9\nAl Roe,2,Co 9\nBo Poe,1,Co 9\nAl Roe,1,Co 4\nCy Doe,,Co 4\n"
    run(listed)
    assert "0 new, 0 changed, 5 unchanged" in run(listed)


def test_a_known_id_with_a_new_name_is_renamed_unless_it_is_someone_else(run):
    run("Name,ID\nAna Ruiz,412\n")
    run("Name,ID\nAna Ruiz-Roe,412\n")
    run("Name,ID\nBo Poe,412\n")
    assert people("member_id") == [("Ana Ruiz-Roe", "412"), ("Bo Poe", "412")]


def test_a_workbook_may_hold_both_rosters(run):
    said = run(
        workbook(
            Rigs=[["Name", "Type"], ["TT6", "Tender"]], Crew=[["Name"], ["Al Roe"]], Notes=[["a"], ["b"]]
        )
    )
    assert (fleet(), people()) == ([("TT6", "tanker", None, None)], [("Al Roe",)])
    assert "“Notes” is left out" in said


def test_a_refused_import_changes_nothing(run):
    with pytest.raises(CommandError, match=r"Row 4, Staffing: “lots”.*Nothing was imported"):
        run(FLEET + "E5,Engine,lots,,\n")
    assert fleet() == []


def test_a_column_that_is_not_recognised_can_be_named(run):
    with pytest.raises(CommandError, match="--column"):
        run("Wagon,Bodies\nE91,4\n")
    run("Wagon,Bodies\nE91,4\n", "--column", "call_sign=Wagon", "--column", "usual_staffing=bodies")
    assert fleet() == [("E91", "", 4, None)]


def test_a_dry_run_shows_the_rows_and_saves_none(run):
    assert "E91 (new) type: engine; usual_staffing: 4; tank_gallons: 1000" in run(FLEET, "--dry-run")
    assert fleet() == []
