from io import StringIO
from threading import Event
from unittest.mock import patch

from django.core.management import call_command

from command_board.journal.ledgers import ledger_of
from command_board.review import records
from command_board.review.models import Summary
from command_board.review.rows import RECORDS
from tests.support.fire import moment


def everything():
    return [[row | {"id": None} for row in model.objects.values()] for model in (*RECORDS, Summary)]


def test_closing_writes_each_apps_records(stored):
    incident = stored.incident
    assert incident.responses.get(unit="E91").arrived_at == moment("5:00")
    assert [each.package for each in incident.requests.order_by("requested_at")] == ["rid", "next_alarm"]
    stay = incident.times_inside.get(unit="TW3")
    assert (stay.entered_at, stay.left_at, stay.people) == (moment("10:00"), moment("28:00"), 2)
    assert incident.par_checks.get().reasons == ["the MAYDAY", "the evacuation"]
    assert incident.maydays.get().last_known == "floor 2"
    evacuation = incident.evacuations.get()
    assert (evacuation.inside, evacuation.all_out_at) == (5, moment("28:00"))
    assert (incident.summary.commanders, incident.summary.water_on_fire) == ("|E91|C9|", 540)


def test_an_amendment_rewrites_them_and_reopening_takes_them_away(stored):
    stored.record(8, "benchmark", by="supervisor", name="water_on_fire", amendment="from the tape")
    assert Summary.objects.get().water_on_fire == 480
    stored.record(60, "reopen")
    assert not any(everything())


def test_the_command_rebuilds_the_same_records(stored):
    written, said = everything(), StringIO()
    for model in (*RECORDS, Summary):
        model.objects.all().delete()
    with patch("command_board.management.base.bring_up_to_date"):
        call_command("rebuild_records", stdout=said)
    assert everything() == written
    assert "1 closed incident." in said.getvalue()


def test_records_that_a_crash_left_unwritten_are_caught_up(store):
    call = store()
    call.record(1, "status", unit="E1", status="on_scene")
    with patch.object(records, "write_records"):
        call.record(2, "close")
    assert Summary.objects.get().stale
    records.catch_up()
    assert (Summary.objects.get().stale, Summary.objects.get().arrival) == (False, 60)


def test_the_close_of_a_long_journal_does_not_wait_for_its_records(transactional_db, store):
    call = store()
    call.record(1, "status", unit="E1", status="on_scene")
    held = Event()
    records._background.submit(held.wait, 30)
    with patch.object(records, "MOST_ENTRIES_TO_WAIT_FOR", 1):
        call.record(2, "close")
    assert Summary.objects.get().stale
    held.set()
    records._background.submit(int).result(30)
    assert (Summary.objects.get().stale, Summary.objects.get().units) == (False, "|E1|")


def test_a_slow_writer_does_not_undo_a_later_entry(stored):
    incident = stored.incident
    ledger = ledger_of(incident)
    stored.record(60, "reopen")
    records.write_records(incident, ledger)
    assert not Summary.objects.exists()
