from datetime import datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError

from command_board.dispatch.cad import batches as pacing
from command_board.dispatch.cad import uploading
from command_board.journal.chain import first_break
from command_board.journal.ledgers import fresh_ledger
from command_board.journal.models import Entry, Incident
from resources.units.rules import Units
from tests.support.api import Api
from tests.support.files import EXPORT, importer, rows_of, separated, workbook

HEADER = "Incident #,Unit,Dispatched,Arrived,Cleared\n"
E91 = "7,E91,2024-03-14 21:05,2024-03-14 21:10,2024-03-14 22:00\n"


@pytest.fixture
def run(db, tmp_path):
    return importer("import_cad", tmp_path, "--timezone", "America/Los_Angeles")


def units(number):
    return fresh_ledger(Incident.objects.get(number=number)).board[Units].named


def as_a_sheet_holds(cell):
    if not cell.endswith((" AM", " PM")):
        return cell
    return datetime.strptime(cell, "%m/%d/%Y %I:%M:%S %p")  # noqa: DTZ007


def times(unit):
    return [
        (row.fields["status"], f"{row.at:%d %H:%M:%S}") for row in Entry.objects.filter(fields__unit=unit)
    ]


def test_a_call_has_the_files_details_times_and_types(run):
    run(EXPORT)
    fire = Incident.objects.get(number="24001")
    assert (fire.address, fire.box, fire.call_type) == ("12 PEÑA ST", "0412", "building_fire")
    assert [f"{at:%d %H:%M}" for at in (fire.dispatched_at, fire.closed_at)] == ["15 06:50", "15 08:10"]
    assert {name: unit.type for name, unit in units("24001").items()} == {
        "E3": "engine",
        "B2": "chief",
        "57": "medic",
    }
    assert times("57") == [
        ("dispatched", "15 06:56:00"),
        ("responding", "15 06:57:00"),
        ("on_scene", "15 07:03:00"),
        ("transporting", "15 07:20:00"),
        ("released", "15 08:10:00"),
    ]
    assert first_break(fire) is None


def test_a_unit_that_never_arrived_is_cancelled(run):
    run(EXPORT)
    assert (units("24001")["B2"].status, units("24001")["B2"].arrival) == ("cancelled", None)


def test_a_call_with_a_unit_still_on_it_stays_open_and_keeps_its_words(run):
    run(EXPORT)
    call = Incident.objects.get(number="24002")
    assert not call.closed
    assert call.entries.get(kind="note").fields["text"] == "Dispatched as: Citizen Assist"


def test_the_same_export_saved_another_way_changes_nothing(run):
    run(EXPORT)
    entries = Entry.objects.count()
    typed = [[as_a_sheet_holds(cell) for cell in row] for row in rows_of(EXPORT)]
    twice = EXPORT + EXPORT.partition("\n")[2]
    for saved in (EXPORT, twice, separated(EXPORT, ";").encode("cp1252"), workbook(Calls=typed)):
        said = run(saved)
        assert "0 new, 0 updated, 2 unchanged" in said
        assert "differ" not in said
    assert "times differ" in run(EXPORT, "--timezone", "UTC")
    assert Entry.objects.count() == entries


def test_a_fuller_export_adds_what_is_new_and_moves_the_close(run):
    tanker = "7,TT6,2024-03-14 21:01,2024-03-14 21:40,"
    run(HEADER + E91)
    assert "1 updated" in run(f"{HEADER}{E91}{tanker}\n")
    run(HEADER + E91)
    assert not Incident.objects.get().closed
    run(f"{HEADER}{E91}{tanker}2024-03-14 23:30\n")
    fire = Incident.objects.get()
    assert [f"{at:%H:%M}" for at in (fire.dispatched_at, fire.closed_at)] == ["04:01", "06:30"]
    assert len(times("E91")) == len(times("TT6")) == 3


def test_an_import_never_closes_over_people_inside(run, chief):
    run(HEADER + "7,E91,2024-03-14 21:05,,\n")
    Api(chief).record(f"/incidents/{Incident.objects.get().pk}", "entry", unit="E91", count=2)
    assert "still inside" in run(HEADER + E91)
    assert not Incident.objects.get().closed


def test_an_incident_worked_on_the_board_is_left_alone(run, chief):
    Api(chief).start(number="7", dispatched_at="2024-03-14T21:06:00-07:00")
    assert "worked on the board" in run(HEADER + E91)
    assert (Incident.objects.count(), Entry.objects.count()) == (1, 0)


def test_a_number_used_again_next_year_is_another_call(run):
    assert "2 new" in run(HEADER + E91 + E91.replace("2024", "2025"))


def test_times_without_dates_run_past_midnight(run):
    run(
        "Run No,Apparatus,Date,Alarm Time,Dispatch Time,Arrival Time,In Service\n"
        "7,E1,3/14/24,23:59,00:01,00:07,1:30\n"
    )
    assert times("E1") == [
        ("dispatched", "15 07:01:00"),
        ("on_scene", "15 07:07:00"),
        ("released", "15 08:30:00"),
    ]


def test_a_column_of_dates_may_give_the_dispatch(run):
    run("Incident,Unit,Dispatch Date,Clear Date\n7,E1,2024-03-14 10:00,2024-03-14 10:30\n")
    assert times("E1") == [("dispatched", "14 17:00:00"), ("cancelled", "14 17:30:00")]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("8,E1,03/04/2024 10:00,,", "Row 3, Dispatched.*--dates month-first"),
        ("8,E1,2024-11-03 01:30,,", "Row 3, Dispatched.*--repeated-hour first"),
        ("8,E1,2999-01-01 10:00,,", "has not come yet"),
        ("8,E1,2024-03-14 10:00,00:04:30,", "may be a duration"),
        ("8,!!,2024-03-14 10:00,,", "not a call sign"),
        (",E1,2024-03-14 10:00,,", "Row 3 has a unit but no incident number"),
        ("8,E1,,,", "has no time"),
        ("\n".join(f"8,E{n},2024-03-14 10:00,," for n in range(501)), "over 500 units"),
    ],
    ids=lambda text: text[:30],
)
def test_a_fault_in_the_last_row_imports_nothing(run, row, cause):
    with pytest.raises(CommandError, match=cause):
        run(HEADER + E91 + row)
    assert not Incident.objects.exists()


@pytest.mark.parametrize(
    "option", [("--timezone", "Mars/Base"), ("--profile", "nowhere"), ("--encoding", "rot13")]
)
def test_a_wrong_option_is_a_sentence(run, option):
    with pytest.raises(CommandError, match=option[1]):
        run(EXPORT, *option)


def test_an_import_rests_between_its_turns(run, monkeypatch, transactional_db):
    rests = []
    monkeypatch.setattr(pacing, "TURN_SECONDS", 0)
    monkeypatch.setattr(pacing.time, "sleep", lambda _: rests.append(pacing.connection.in_atomic_block))
    run(HEADER + E91)
    assert rests == [False] * 2 or pacing.connection.vendor != "sqlite"


def test_the_page_settles_the_dates_and_imports_with_progress(client, chief, monkeypatch):
    monkeypatch.setattr(uploading, "STEP_SECONDS", 0)
    client.force_login(chief)
    file = SimpleUploadedFile(
        "calls.csv", f"{HEADER}1,E1,03/04/2024 10:00,,\n2,E2,03/05/2024 10:00,,".encode()
    )
    preview = client.post("/dispatch/import/", {"file": file}).url
    assert "could have the day or the month first" in client.post(preview, {"import": ""}).text
    assert not Incident.objects.exists()
    settled = {"dates": "day-first", "timezone": "UTC", "import": ""}
    assert "1 of 2 incidents" in client.post(preview, settled).text
    assert "Incidents: 2 new" in client.post(preview, settled, follow=True).text
    assert [f"{each.dispatched_at:%b %d}" for each in Incident.objects.all()] == ["May 03", "Apr 03"]


def test_uploading_needs_the_role_that_may_close(client, aide):
    client.force_login(aide)
    assert client.get("/dispatch/import/").status_code == 403
