from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from uuid import uuid4

import pytest
from django.db import connection

from command_board.journal.append import append
from command_board.journal.chain import first_break
from command_board.journal.incidents import start_incident
from command_board.journal.ledgers import fresh_ledger, ledger_of

pytestmark = pytest.mark.django_db(transaction=True)
WRITERS = 6


def all_at_once(work):
    """Each writer's result, each on a connection of its own."""
    start = Barrier(WRITERS)

    def writer(number):
        start.wait(timeout=20)
        try:
            return work(number)
        finally:
            connection.close()

    with ThreadPoolExecutor(WRITERS) as pool:
        return list(pool.map(writer, range(WRITERS)))


def test_writers_at_the_same_moment_leave_no_gap_and_lose_nobody(incident, author):
    def crews_enter(writer):
        sent = [{"id": str(uuid4()), "kind": "entry", "unit": f"E{writer}-{n}"} for n in range(5)]
        return [append(incident.pk, each, author).seq for each in sent]

    assert sorted(seq for seqs in all_at_once(crews_enter) for seq in seqs) == list(range(1, 31))
    incident.refresh_from_db()
    assert (incident.inside, first_break(incident)) == (60, None)
    assert ledger_of(incident).board == fresh_ledger(incident).board


def test_an_entry_sent_many_times_at_once_is_recorded_once(incident, author):
    sent = {"id": str(uuid4()), "kind": "mayday"}
    receipts = all_at_once(lambda _: append(incident.pk, sent, author))
    assert ({each.seq for each in receipts}, sum(each.new for each in receipts)) == ({1}, 1)


def test_an_incident_started_many_times_at_once_is_started_once(author):
    sent = {"id": str(uuid4())}
    assert sum(new for _, new in all_at_once(lambda _: start_incident(sent, author))) == 1
