"""Stores many entries quickly, since SQLite has one writer and every other incident waits meanwhile."""

from collections.abc import Iterable
from typing import Any

from django.db import connection

from command_board.journal.models import Entry

Values = list[list[Any]]


def values_of(rows: Iterable[Entry]) -> Values:
    """Prepares the rows' values. This is most of the work of `bulk_create`, and needs no lock."""
    fields = Entry._meta.fields
    return [
        [each.get_db_prep_save(getattr(row, each.attname), connection) for each in fields] for row in rows
    ]


def insert(values: Values) -> None:
    quoted = connection.ops.quote_name
    columns = [quoted(str(each.column)) for each in Entry._meta.fields]
    into, blanks = f"{quoted(Entry._meta.db_table)} ({', '.join(columns)})", ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {into} VALUES ({blanks})", values)  # noqa: S608  Only the model's names.
