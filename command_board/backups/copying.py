"""Copies the rows of every installed app's models from one database to another, of either kind."""

from itertools import islice

from django.apps import apps
from django.core.management.color import no_style
from django.db import connections
from django.db.models import BinaryField, Model

BATCH = 1000
# A session's key would let in whoever holds the backup, and lockouts end within minutes anyway.
LEFT_OUT = ("sessions", "axes")


def stored_models() -> list[type[Model]]:
    every = apps.get_models(include_auto_created=True)
    return [model for model in every if model._meta.managed and not model._meta.proxy]


def kept_models() -> list[type[Model]]:
    return [model for model in stored_models() if model._meta.app_label not in LEFT_OUT]


def copy_rows(source: str, target: str) -> None:
    """Call this in a transaction on `target`, so that foreign keys are checked only at the end."""
    connection = connections[target]
    with connection.cursor() as cursor:
        for model in kept_models():
            # Migrating makes a few rows, such as content types, which the source has under its own ids.
            if model._base_manager.using(target).exists():
                cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")  # noqa: S608
            _copy_table(model, source, target)
        for statement in connection.ops.sequence_reset_sql(no_style(), kept_models()):
            cursor.execute(statement)


def _copy_table(model: type[Model], source: str, target: str) -> None:
    """Plain inserts, because saving a model would stamp `auto_now` fields afresh and send signals."""
    connection = connections[target]
    quote = connection.ops.quote_name
    fields = [f for f in model._meta.local_fields if f.column and not getattr(f, "generated", False)]
    columns, blanks = ", ".join(quote(str(f.column)) for f in fields), ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({blanks})"  # noqa: S608
    stored = model._base_manager.using(source).order_by().values_list(*(f.attname for f in fields))
    # A thousand photographs would not fit in memory.
    at_once = 1 if any(isinstance(field, BinaryField) for field in fields) else BATCH
    rows = (
        [field.get_db_prep_save(value, connection) for field, value in zip(fields, row, strict=True)]
        for row in stored.iterator(at_once)
    )
    with connection.cursor() as cursor:
        while batch := list(islice(rows, at_once)):
            cursor.executemany(insert, batch)
