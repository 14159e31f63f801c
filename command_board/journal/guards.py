"""Triggers that make the database itself refuse to change or delete an entry, whatever program asks."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db.backends.base.base import BaseDatabaseWrapper

TABLE = "journal_entry"
REFUSAL = "A journal entry is never changed or deleted."

_ABORT = f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
_IN_ITS_PLACE = (
    "SELECT 1 FROM journal_entry WHERE id = NEW.id OR (incident_id = NEW.incident_id AND seq = NEW.seq)"
)
_RAISE = "FOR EACH STATEMENT EXECUTE FUNCTION journal_refuse()"
_FUNCTION = (
    "CREATE OR REPLACE FUNCTION journal_refuse() RETURNS trigger LANGUAGE plpgsql AS "
    f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{REFUSAL}'; END $$"
)
_TRIGGERS = {
    "sqlite": {
        "journal_no_update": f"BEFORE UPDATE ON {TABLE} {_ABORT}",
        "journal_no_delete": f"BEFORE DELETE ON {TABLE} {_ABORT}",
        # INSERT OR REPLACE deletes without firing a delete trigger.
        "journal_no_replace": f"BEFORE INSERT ON {TABLE} WHEN EXISTS ({_IN_ITS_PLACE}) {_ABORT}",
    },
    "postgresql": {"journal_no_change": f"BEFORE UPDATE OR DELETE OR TRUNCATE ON {TABLE} {_RAISE}"},
}
_INSTALLED = {
    "sqlite": "SELECT name FROM sqlite_master WHERE type = 'trigger' AND tbl_name = %s",
    "postgresql": "SELECT tgname FROM pg_trigger WHERE tgrelid = to_regclass(%s)",
}


def install(connection: BaseDatabaseWrapper) -> None:
    """Adds whichever triggers are missing. With none missing it takes no lock that a writer would feel."""
    if TABLE not in connection.introspection.table_names():
        return
    triggers = _TRIGGERS[connection.vendor]
    with connection.cursor() as cursor:
        cursor.execute(_INSTALLED[connection.vendor], [TABLE])
        for name in triggers.keys() - {row[0] for row in cursor.fetchall()}:
            if connection.vendor == "postgresql":
                cursor.execute(_FUNCTION)
            cursor.execute(f"CREATE TRIGGER {name} {triggers[name]}")


@contextmanager
def lifted(connection: BaseDatabaseWrapper) -> Iterator[None]:
    """For emptying a test database, and for testing that `verify` sees tampering."""
    where = f" ON {TABLE}" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for name in _TRIGGERS[connection.vendor]:
            cursor.execute(f"DROP TRIGGER IF EXISTS {name}{where}")
    try:
        yield
    finally:
        install(connection)
