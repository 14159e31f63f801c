from uuid import uuid4

import pytest
from django.core.management import CommandError
from django.db import connection

from command_board.journal import guards
from command_board.journal.chain import broken_chains, first_break
from command_board.journal.incidents import find_incident
from command_board.journal.models import Entry, Incident
from command_board.management.commands.verify import Command as Verify

SECOND = "UPDATE journal_entry SET {} WHERE seq = 2"


@pytest.mark.parametrize(
    ("tampering", "broken_at"),
    [
        (SECOND.format("""fields = '{"unit": "E91", "count": 3}'"""), 2),
        (SECOND.format("""marks = '{"late": true}'"""), 2),
        (SECOND.format("kind = 'par_answer'"), 2),
        (SECOND.format("at = '2025-03-01 08:00:00'"), 2),
        (SECOND.format("recorded_at = '2025-03-01 08:00:00'"), 2),
        (SECOND.format(""""by" = 'aide'"""), 2),
        (SECOND.format("role = 'admin'"), 2),
        (SECOND.format("device = 'phone'"), 2),
        (SECOND.format("hash = ''"), 2),
        ("DELETE FROM journal_entry WHERE seq = 2", 2),
        ("DELETE FROM journal_entry WHERE seq = 3", 3),
        ("UPDATE journal_incident SET seq = 2", 3),
        ("UPDATE journal_incident SET opening = '{}'", 1),
        ("UPDATE profiles_profilecopy SET toml = ''", 1),
    ],
)
def test_the_chain_shows_where_a_journal_was_tampered_with(incident, record, tampering, broken_at):
    record("entry", unit="E91", count=3)
    record("exit", unit="E91", count=2)
    record("note", text="Überprüft 🚒")
    assert first_break(incident) is None
    connection.check_constraints()  # PostgreSQL alters no table that has checks waiting
    with guards.lifted(connection), connection.cursor() as cursor:
        cursor.execute(tampering)
    assert first_break(find_incident(incident.pk)) == broken_at
    with pytest.raises(CommandError, match=f"{incident.pk}.* breaks at entry {broken_at}"):
        Verify().handle(file=None)


def test_verify_sees_an_entry_added_behind_the_journal(incident, record):
    row = Entry.objects.get(pk=record("mayday").id)
    row.pk, row.seq = uuid4(), 2
    Entry.objects.bulk_create([row])
    assert [(found.pk, seq) for found, seq in broken_chains(Incident.objects.all())] == [(incident.pk, 2)]
