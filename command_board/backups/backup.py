"""Writes a backup of one instant, while the server goes on taking entries."""

import filecmp
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from django.db import DEFAULT_DB_ALIAS, connection, transaction

from command_board.backups.checking import Findings, examine
from command_board.backups.copying import LEFT_OUT, copy_rows, stored_models
from command_board.backups.files import (
    APPLICATION_ID,
    BackupError,
    attached,
    is_backup,
    migrate,
    scratch_file,
)
from command_board.backups.snapshot import copy_instant


def back_up(destination: Path) -> Findings:
    if destination.exists() and not _may_replace(destination):
        raise BackupError(f"{destination} is already there and is not a backup. Choose another name.")
    with scratch_file() as file:
        try:
            (_copy_sqlite if connection.vendor == "sqlite" else _copy_postgresql)(file)
            _seal(file)
        except sqlite3.Error as error:
            raise BackupError(f"The backup could not be made ({error}).") from None
        with attached(file) as alias:
            findings = examine(alias)
        _put_in_place(file, destination)
    return findings


def _may_replace(file: Path) -> bool:
    return file.is_file() and (file.stat().st_size == 0 or is_backup(file))


def _copy_sqlite(file: Path) -> None:
    copy_instant(Path(connection.settings_dict["NAME"]), file)


def _copy_postgresql(file: Path) -> None:
    migrate(file)
    with attached(file) as alias, transaction.atomic(alias), transaction.atomic():
        with connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        copy_rows(DEFAULT_DB_ALIAS, alias)


def _seal(file: Path) -> None:
    sealed = file.with_suffix(".sealed")
    with closing(sqlite3.connect(file, isolation_level=None)) as copy:
        copy.execute("PRAGMA journal_mode=DELETE")  # one file, with no log beside it
        for model in stored_models():
            if model._meta.app_label in LEFT_OUT:
                copy.execute(f'DELETE FROM "{model._meta.db_table}"')  # noqa: S608
        copy.execute(f"PRAGMA application_id={APPLICATION_ID}")
        # Without a vacuum, the deleted rows would still be in the file. A plain VACUUM would need room in
        # /tmp.
        copy.execute("VACUUM INTO ?", [str(sealed)])
    sealed.replace(file)
    with closing(sqlite3.connect(file)) as copy:
        if (found := copy.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
            raise sqlite3.DatabaseError(found)


def _put_in_place(file: Path, destination: Path) -> None:
    """Copies the file atomically, so that a full disk or a power cut cannot destroy an earlier backup."""
    with TemporaryDirectory(prefix=".partial-", dir=destination.parent) as folder:
        partial = Path(folder, destination.name)
        partial.touch(mode=0o600)
        with file.open("rb") as source, partial.open("wb") as target:
            shutil.copyfileobj(source, target)
            target.flush()
            os.fsync(target.fileno())
        if not filecmp.cmp(file, partial, shallow=False):
            raise BackupError(f"What was written to {destination.parent} does not read back the same.")
        partial.replace(destination)
