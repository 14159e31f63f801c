from contextlib import suppress

import pytest
from django.db import transaction
from hypothesis import given

from accountability.crews.state import Crews
from command_board.engine.decoding import decode
from command_board.journal.append import append
from command_board.journal.chain import first_break
from command_board.journal.incidents import find_incident, start_incident
from command_board.journal.ledgers import fresh_ledger, ledger_of
from command_board.journal.models import AppendOnlyError, Entry, Incident
from command_board.journal.reading import open_heads, stored_rows
from command_board.journal.signals import incident_changed
from fireground.refusals import RefusedError
from tests.support.fire import moment
from tests.support.strategies import incidents, seeded


@seeded(12)
@given(entries=incidents(most=25))
def test_a_resend_changes_nothing_and_the_stored_journal_gives_the_same_board(author, entries):
    with transaction.atomic():
        incident_id, taken = start_incident({}, author)[0].pk, []
        for entry in entries:
            sent = {name: value for name, value in entry.items() if name != "by"}
            sent["at"] = moment(entry["at"]).isoformat()
            with suppress(RefusedError):
                taken.append((sent, append(incident_id, sent, author)))
        before = find_incident(incident_id)
        board = ledger_of(before).board
        for sent, first in reversed(taken):
            again = append(incident_id, sent, author)
            assert (again.seq, again.new) == (first.seq, False)
        after = find_incident(incident_id)
        assert (after.seq, after.head, first_break(after)) == (len(taken), before.head, None)
        assert fresh_ledger(after).board == board
        transaction.set_rollback(True)


def test_a_stored_entry_cannot_be_changed_or_deleted(record):
    row, rows = Entry.objects.get(pk=record("mayday").id), Entry.objects.all()
    for act in (row.save, row.delete, rows.delete, lambda: rows.update(kind="note")):
        with pytest.raises(AppendOnlyError):
            act()


def test_the_incidents_row_follows_its_board(incident, record):
    record("command", unit="Chief 9")
    record("entry", unit="E91", count=3)
    record("mayday")
    assert (incident.seq, incident.commander, incident.inside, incident.open_maydays) == (3, "C9", 3, 1)


@pytest.mark.parametrize("since", [0, 1, 2])
def test_a_process_forgets_entries_that_the_database_no_longer_holds(incident, record, since):
    with transaction.atomic():
        record("entry", unit="E91", count=3)
        assert ledger_of(incident).board[Crews].total_inside == 3
        transaction.set_rollback(True)
    incident.refresh_from_db()
    for _ in range(since):
        record("note", text="After the restore")
    assert (ledger_of(incident).seq, ledger_of(incident).board[Crews].total_inside) == (since, 0)


def test_a_listener_that_fails_does_not_fail_the_entry(record, django_capture_on_commit_callbacks):
    heard = []

    def listener(incident, **_):
        heard.append(incident.seq)
        raise ConnectionError("The channel layer is down.")

    incident_changed.connect(listener)
    try:
        with django_capture_on_commit_callbacks(execute=True):
            assert record("mayday").new
            assert heard == []
    finally:
        incident_changed.disconnect(listener)
    assert heard == [1]


def test_the_quick_reading_of_a_journal_gives_the_same_entries_as_its_models(incident, record):
    for at in ("2026-01-02T03:04:05-05:00", "2026-01-02T03:04:05.120+05:30", None):
        record("note", text='Üben "],[" \\ 🔥', **({"at": at, "seen": 0} if at else {}))
    assert list(map(decode, stored_rows(incident))) == list(map(decode, incident.stored()))
    assert len(list(stored_rows(incident))) == 3


def test_the_open_heads_are_those_of_the_open_incidents_in_order(incident, record, author):
    for day in (3, 1, 2):
        start_incident({"dispatched_at": f"2026-01-0{day}T00:00:00Z"}, author)
    record("close")
    assert open_heads(9) == list(Incident.objects.open().values_list("pk", "head"))
    assert (len(open_heads(9)), open_heads(2)) == (3, open_heads(9)[:2])
