"""Settings for the database: SQLite in the data folder, or PostgreSQL from DATABASE_URL."""

import sqlite3
from pathlib import Path
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

SQLITE_FILE = "command-board.sqlite3"
BAD_URL = "DATABASE_URL must look like postgres://USER:PASSWORD@HOST:PORT/NAME, or be left unset for SQLite."


def database(url: str, folder: Path) -> dict[str, Any]:
    return _postgresql(url) if url else _sqlite(folder / SQLITE_FILE)


def durability_pragmas(version: tuple[int, int, int]) -> str:
    """An acknowledged entry must survive a power cut, so WAL is used only where its reset race is fixed."""
    fixed = version >= (3, 51, 3) or (3, 50, 7) <= version < (3, 51) or (3, 44, 6) <= version < (3, 45)
    if fixed:
        return "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
    return "PRAGMA journal_mode=DELETE; PRAGMA synchronous=EXTRA"


def _sqlite(path: Path) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": path,
        "OPTIONS": {
            # SQLite ignores select_for_update; taking the write lock at BEGIN stands in for it.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            # Without fullfsync, macOS leaves a commit in the drive's cache. Other systems ignore it.
            "init_command": f"PRAGMA fullfsync=ON; {durability_pragmas(sqlite3.sqlite_version_info)}",
        },
    }


def _postgresql(url: str) -> dict[str, Any]:
    try:
        config = dj_database_url.parse(url, conn_max_age=0)
    except ValueError:
        # The cause is dropped because it may quote the password.
        raise ImproperlyConfigured(BAD_URL) from None
    if config["ENGINE"] != "django.db.backends.postgresql" or not config["NAME"]:
        raise ImproperlyConfigured(BAD_URL)
    # The pool doubles its wait between tries until `reconnect_timeout`. A short timeout makes it start again
    # with the next request, so a database that comes back after minutes is found in seconds.
    pool = {"min_size": 2, "max_size": 20, "timeout": 10, "reconnect_timeout": 3}
    options = {"connect_timeout": 5, "pool": pool}
    options |= config.get("OPTIONS") or {}
    return {**config, "ENGINE": "command_board.config.postgresql", "OPTIONS": options}
