"""Writes an import in short turns, so that a MAYDAY never waits long for the database."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction

from command_board.sites.importing.changes import Changes
from command_board.sites.importing.kinds import Record

TURN_SECONDS = 0.05
# SQLite has one writer and no queue. A waiting writer tries at least every 100 ms, so rest for longer.
REST_SECONDS = 0.11
AT_ONCE = 250

# A short write, which returns how many rows it dealt with.
Step = Callable[[], int]


def store(changes: Changes) -> Iterator[int]:
    """Stores the changes, and yields the number done after each commit. The caller may stop at any yield."""
    return in_turns(_steps(changes))


def in_turns(steps: Iterator[Step]) -> Iterator[int]:
    done, step = 0, next(steps, None)
    while step is not None:
        with transaction.atomic():
            deadline = time.monotonic() + TURN_SECONDS
            while step is not None:
                done, step = done + step(), next(steps, None)
                if time.monotonic() > deadline:
                    break
        yield done
        if step is not None and connection.vendor == "sqlite":
            time.sleep(REST_SECONDS)


def _steps(changes: Changes) -> Iterator[Step]:
    model = changes.kind.model
    for at in range(0, len(changes.new), AT_ONCE):
        yield partial(_add, model, changes.new[at : at + AT_ONCE])
    for record in changes.updated:
        yield partial(_update, model, record)
    # Remove last, so that an interrupted import leaves too much and never too little.
    for at in range(0, len(changes.removed), AT_ONCE):
        yield partial(_remove, model, changes.removed[at : at + AT_ONCE])


def _add(model: Any, records: list[Record]) -> int:
    """Inserts with plain SQL, since `bulk_create` would hold the lock while it built its query."""
    database, quote = connections[DEFAULT_DB_ALIAS], connection.ops.quote_name
    fields = [each for each in model._meta.concrete_fields if not each.primary_key]
    columns = [
        [field.get_db_prep_save(each[field.name], database) for each in records]
        if field.name in records[0]
        else [field.get_default()] * len(records)
        for field in fields
    ]
    names, blanks = ", ".join(quote(each.column) for each in fields), ", ".join(["%s"] * len(fields))
    # A conflict is the same row, from a second import that is running now.
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({blanks}) ON CONFLICT DO NOTHING"  # noqa: S608
    with database.cursor() as cursor:
        cursor.executemany(insert, list(zip(*columns, strict=True)))
    return len(records)


def _update(model: Any, record: Record) -> int:
    model.objects.filter(pk=record["pk"]).update(**{name: record[name] for name in record if name != "pk"})
    return 1


def _remove(model: Any, pks: list[int]) -> int:
    model.objects.filter(pk__in=pks).delete()
    return len(pks)
