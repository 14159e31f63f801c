"""A backup file, opened as a second database."""

import os
import shutil
import sqlite3
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.loader import MigrationLoader
from django.db.utils import ConnectionHandler

from command_board.database.settings import SQLITE_FILE
from fireground.refusals import MalformedError

ALIAS = "backup"
# In the file's header, where it tells a backup from any other SQLite file.
APPLICATION_ID = int.from_bytes(b"CBbk")
_MIGRATE = "from command_board.cli import main; main()"


class BackupError(MalformedError):
    def __init__(self, message: str) -> None:
        super().__init__("backup", message)


@contextmanager
def scratch_file() -> Iterator[Path]:
    """In the data folder, which is private and has room for a database; /tmp may be neither."""
    with TemporaryDirectory(prefix="backup-", dir=settings.DATA_DIR) as folder:
        yield Path(folder, SQLITE_FILE)


def migrate(file: Path) -> None:
    """In a process where it is the only database, so that no data migration can reach the live one."""
    env = os.environ | {"COMMAND_BOARD_DATA": str(file.parent), "DATABASE_URL": "", "REDIS_URL": ""}
    command = [sys.executable, "-c", _MIGRATE, "migrate", "--no-input", "--skip-checks"]
    beside_the_package = Path(__file__).parents[2]
    done = subprocess.run(  # noqa: S603
        command, env=env, cwd=beside_the_package, capture_output=True, text=True, check=False
    )
    if done.returncode:
        reason = done.stderr.strip().rpartition("\n")[2]
        raise BackupError(f"The backup's tables could not be brought up to date ({reason}).")


@contextmanager
def attached(file: Path) -> Iterator[str]:
    """Gives the alias under which the ORM reaches the file."""
    config = {"ENGINE": "django.db.backends.sqlite3", "NAME": file}
    connections[ALIAS] = ConnectionHandler({DEFAULT_DB_ALIAS: {}, ALIAS: config}).create_connection(ALIAS)
    try:
        yield ALIAS
    finally:
        connections[ALIAS].close()
        del connections[ALIAS]


@contextmanager
def opened(backup: Path) -> Iterator[str]:
    """Attaches a checked copy of a backup, at today's schema. The backup itself is only read."""
    with scratch_file() as file:
        shutil.copyfile(backup, file)
        applied = _applied_migrations(file, backup)
        known = set(MigrationLoader(None).graph.nodes)
        if applied - known:
            raise BackupError(f"{backup} was made by a newer Command Board. Update this one first.")
        if known - applied:
            migrate(file)
        with attached(file) as alias:
            yield alias


def _applied_migrations(file: Path, name: Path) -> set[tuple[str, str]]:
    if not is_backup(file):
        raise BackupError(f"{name} is not a Command Board backup.")
    try:
        with closing(sqlite3.connect(file)) as database:
            if database.execute("PRAGMA integrity_check(1)").fetchone() == ("ok",):
                return set(database.execute("SELECT app, name FROM django_migrations"))
    except sqlite3.Error:
        pass
    raise BackupError(f"{name} is damaged or cut short.")


def is_backup(file: Path) -> bool:
    with file.open("rb") as header:
        return header.read(72)[68:] == APPLICATION_ID.to_bytes(4)
