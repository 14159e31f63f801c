"""A row is made up for every table, so a model that is added later is tested here with no more work."""

import shutil
import sqlite3
import tracemalloc
from contextlib import closing
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from uuid import UUID

import pytest
from django.apps import apps
from django.db import connections, models, transaction
from django.test.utils import isolate_apps

from command_board.backups import copying, snapshot
from command_board.backups.backup import _seal
from command_board.backups.files import attached
from command_board.database.settings import SQLITE_FILE
from tests.support.server import Server

# Nothing else may be missing from a backup.
NOT_KEPT = ("django_session", "axes_")
BOOKKEEPING = {"django_migrations", "sqlite_sequence"}
SAMPLES = {
    models.BinaryField: bytes(range(256)),
    models.BooleanField: True,
    models.DateTimeField: datetime(2025, 3, 1, 8, 5, 1, 250, tzinfo=UTC),
    models.DateField: date(2025, 3, 1),
    models.TimeField: time(8, 5),
    models.DurationField: timedelta(seconds=90),
    models.DecimalField: Decimal("0.5"),
    models.FloatField: 39.575371,
    models.IntegerField: 7001,
    models.JSONField: {"peña": [1, None]},
    models.UUIDField: UUID(int=7001),
    models.Field: "é'",
}


def sample(field):
    if field.is_relation:
        return sample(field.target_field)
    return next(value for kind, value in SAMPLES.items() if isinstance(field, kind))


def rows_in(file):
    with closing(sqlite3.connect(file)) as database:
        tables = {row[0] for row in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
        return {name: set(database.execute(f'SELECT * FROM "{name}"')) for name in tables - BOOKKEEPING}


def copy_as_restore_does(source, target):
    """A backup of PostgreSQL goes this way too."""
    with attached(source, "source"), attached(target, "target"), transaction.atomic("target"):
        connections["target"].cursor().execute("PRAGMA ignore_check_constraints=ON")
        copying.copy_rows("source", "target")


@pytest.fixture
def files(tmp_path, django_db_blocker):
    """A database with a row in every table, and another without."""
    full, empty = Server(tmp_path).data / SQLITE_FILE, tmp_path / "empty"
    shutil.copy(full, empty)
    with django_db_blocker.unblock():
        with attached(full) as alias, transaction.atomic(alias), connections[alias].cursor() as cursor:
            cursor.execute("PRAGMA ignore_check_constraints=ON")
            for model in apps.get_models(include_auto_created=True):
                fields = [] if model._meta.proxy else model._meta.local_concrete_fields
                if row := {
                    f'"{f.column}"': f.get_db_prep_save(sample(f), connections[alias]) for f in fields
                }:
                    into = f'"{model._meta.db_table}" ({", ".join(row)})'
                    cursor.execute(
                        f"INSERT INTO {into} VALUES ({', '.join(['%s'] * len(row))})", [*row.values()]
                    )
        yield full, empty


@pytest.mark.parametrize("restarts", [2, -1], ids=["by pages", "by rows"])
def test_every_table_comes_back_from_a_backup(files, tmp_path, monkeypatch, restarts):
    full, restored = files
    monkeypatch.setattr(snapshot, "_MOST_RESTARTS", restarts)
    connect = sqlite3.connect

    def taking_made_up_rows(*arguments, **options):
        database = connect(*arguments, **options)
        database.execute("PRAGMA ignore_check_constraints=ON")
        return database

    monkeypatch.setattr(sqlite3, "connect", taking_made_up_rows)
    snapshot.copy_instant(full, tmp_path / "backup")
    _seal(tmp_path / "backup")
    copy_as_restore_does(tmp_path / "backup", restored)
    before = rows_in(full)
    assert [name for name, rows in before.items() if not rows] == []
    assert rows_in(restored) == {
        name: set() if name.startswith(NOT_KEPT) else rows for name, rows in before.items()
    }


def test_no_model_keeps_its_data_outside_the_database():
    fields = (field for model in apps.get_models() for field in model._meta.fields)
    assert [field for field in fields if isinstance(field, models.FileField | models.FilePathField)] == []


def test_photographs_are_copied_one_at_a_time(files, monkeypatch):
    with isolate_apps("command_board.backups"):

        class Photograph(models.Model):  # noqa: DJ008
            data = models.BinaryField()

            class Meta:
                app_label = "backups"

    monkeypatch.setattr(copying, "kept_models", lambda: [Photograph])
    for file, count in zip(files, (30, 0), strict=True):
        with closing(sqlite3.connect(file)) as database, database:
            database.execute("CREATE TABLE backups_photograph (id INTEGER PRIMARY KEY, data BLOB)")
            database.executemany(
                "INSERT INTO backups_photograph (data) VALUES (randomblob(?))", [[2**20]] * count
            )
    tracemalloc.start()
    try:
        copy_as_restore_does(*files)
        most = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert most < 8 * 2**20
    assert rows_in(files[0])["backups_photograph"] == rows_in(files[1])["backups_photograph"]
