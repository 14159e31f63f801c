import pytest
from django.db import DatabaseError, connection, transaction

from command_board.journal import guards
from command_board.journal.chain import first_break
from command_board.journal.signals import record_changed

ON_BOTH = ["UPDATE journal_entry SET kind = 'note'", "DELETE FROM journal_entry"]
OWN = {
    "sqlite": "INSERT OR REPLACE INTO journal_entry SELECT * FROM journal_entry",
    "postgresql": "TRUNCATE journal_entry CASCADE",
}


@pytest.mark.parametrize("statement", [*ON_BOTH, OWN[connection.vendor]])
def test_the_database_itself_refuses_to_change_an_entry(incident, record, statement):
    record("mayday")
    connection.check_constraints()
    with (
        pytest.raises(DatabaseError, match=guards.REFUSAL),
        transaction.atomic(),
        connection.cursor() as cursor,
    ):
        cursor.execute(statement)
    assert (incident.entries.count(), first_break(incident)) == (1, None)


@pytest.fixture
def listen():
    listeners = []
    yield lambda listener: (listeners.append(listener), record_changed.connect(listener))
    for listener in listeners:
        record_changed.disconnect(listener)


def test_the_record_hears_of_a_close_a_late_entry_and_a_reopening(record, listen):
    heard = []
    listen(lambda incident, ledger, **_: heard.append((ledger.received[-1].kind, incident.closed)))
    for kind in ("par_end", "close", "par_end", "reopen", "par_end"):
        record(kind)
    assert heard == [("close", True), ("par_end", True), ("reopen", False)]


def test_a_fault_in_the_record_does_not_cost_a_late_mayday(incident, record, listen, caplog):
    def failing(**_):
        with connection.cursor() as cursor:
            cursor.execute("SELECT * FROM no_such_table")

    record("close")
    listen(failing)
    record("mayday")
    assert (incident.open_maydays, incident.closed) == (1, False)
    assert "were not brought up to date" in caplog.text
