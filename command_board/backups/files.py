"""A backup file, opened as a second database."""

import os
import shutil
import sqlite3
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.loader import MigrationLoader
from django.db.utils import ConnectionHandler

from command_board.database.settings import SQLITE_FILE
from fireground.refusals import MalformedError

ALIAS = "backup"
# This goes in the file's header, to tell a backup from any other SQLite file.
APPLICATION_ID = int.from_bytes(b"CBbk")
_ABANDONED_SECONDS = 6 * 3600
_PROGRAM = "from command_board.cli import main; main()"


class BackupError(MalformedError):
    def __init__(self, message: str, setting: str | None = None) -> None:
        super().__init__("backup", message, setting)


def scratch_folder() -> Path:
    """A scratch folder in the data folder, which is private and has room. /tmp may be neither."""
    folder = Path(settings.DATA_DIR, ".backup-scratch")
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder


def sweep_scratch() -> None:
    """Clears away what a killed backup or an abandoned upload left."""
    for left in scratch_folder().iterdir():
        with suppress(OSError):
            if left.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
                shutil.rmtree(left) if left.is_dir() else left.unlink()


@contextmanager
def scratch_file() -> Iterator[Path]:
    with TemporaryDirectory(dir=scratch_folder()) as folder:
        yield Path(folder, SQLITE_FILE)


def run_apart(*arguments: str, **env: str) -> str:
    """Runs one of the product's commands in a process of its own. Returns why it failed, or a blank."""
    done = subprocess.run(  # noqa: S603
        [sys.executable, "-c", _PROGRAM, *arguments],
        env=os.environ | {"COMMAND_BOARD_DATA": str(settings.DATA_DIR), "PYTHONIOENCODING": "utf-8"} | env,
        cwd=Path(__file__).parents[2],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    return (done.stderr.strip().rpartition("\n")[2] or "It was stopped.") if done.returncode else ""


def migrate(file: Path) -> None:
    """Migrates the file in another process, so that no data migration can reach the live database."""
    alone = {"COMMAND_BOARD_DATA": str(file.parent), "DATABASE_URL": "", "REDIS_URL": ""}
    if reason := run_apart("migrate", "--no-input", "--skip-checks", **alone):
        raise BackupError(f"The backup's tables could not be brought up to date ({reason}).")


@contextmanager
def attached(file: Path, alias: str = ALIAS) -> Iterator[str]:
    """Gives the alias under which the ORM reaches the file."""
    config = {"ENGINE": "django.db.backends.sqlite3", "NAME": file}
    connections[alias] = ConnectionHandler({DEFAULT_DB_ALIAS: {}, alias: config}).create_connection(alias)
    try:
        yield alias
    finally:
        connections[alias].close()
        del connections[alias]


@contextmanager
def opened(backup: Path, called: str = "") -> Iterator[str]:
    """Attaches a checked copy of a backup, at today's schema. The backup itself is only read."""
    name = called or str(backup)
    with scratch_file() as file:
        shutil.copyfile(backup, file)
        applied = _applied_migrations(file, name)
        known = set(MigrationLoader(None).graph.nodes)
        if applied - known:
            raise BackupError(f"{name} was made by a newer Command Board. Update this one first.")
        if known - applied:
            migrate(file)
        with attached(file) as alias:
            yield alias


def _applied_migrations(file: Path, name: str) -> set[tuple[str, str]]:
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
