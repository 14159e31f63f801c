"""Copies one instant of a SQLite database, and never keeps its writer waiting for long.

Without a write-ahead log, a commit waits for every reader. So the copy is read in short turns. SQLite can do
that by pages, but starts again after each write, and during a fire it would never finish. Rows are then
copied instead, while triggers list the ones that change meanwhile, to be copied again.
"""

import sqlite3
import time
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

from filelock import FileLock

_TURN_SECONDS = 0.02
_PAGES_A_TURN = 256
_MOST_RESTARTS = 2
# The table of changed rows. Its triggers' names start with this too.
_CHANGES = "backup_changes"
_ROWS_OF = {"INSERT": ["NEW"], "UPDATE": ["OLD", "NEW"], "DELETE": ["OLD"]}

_Row = tuple[Any, ...]


class _TooBusyError(Exception):
    pass


def copy_instant(database: Path, file: Path) -> None:
    with (
        FileLock(database.with_name("snapshot.lock")),
        closing(sqlite3.connect(database, timeout=20, isolation_level=None)) as live,
    ):
        _stop_listing_changes(live)  # an earlier backup may have been killed
        try:
            _copy_pages(live, file)
        except _TooBusyError:
            file.unlink()
            try:
                _copy_rows(live, file)
            finally:
                live.rollback()
                _stop_listing_changes(live)


def _scratch(file: Path) -> closing[sqlite3.Connection]:
    copy = sqlite3.connect(file)
    copy.execute("PRAGMA synchronous=OFF")  # the finished file is synced later
    return closing(copy)


def _copy_pages(live: sqlite3.Connection, file: Path) -> None:
    done, restarts = 0, 0

    def after_turn(status: int, remaining: int, total: int) -> None:
        nonlocal done, restarts
        if status == sqlite3.SQLITE_OK:
            restarts += total - remaining <= done
            done = total - remaining
        if restarts > _MOST_RESTARTS:
            raise _TooBusyError

    readers_block = live.execute("PRAGMA journal_mode").fetchone() != ("wal",)
    with _scratch(file) as copy:
        live.backup(copy, pages=_PAGES_A_TURN if readers_block else -1, progress=after_turn, sleep=0.005)


def _copy_rows(live: sqlite3.Connection, file: Path) -> None:
    schema = live.execute(
        "SELECT type, name, sql FROM sqlite_master WHERE name NOT GLOB 'sqlite_*' ORDER BY rowid"
    ).fetchall()
    tables = {name: _Table(live, name) for kind, name, _ in schema if kind == "table"}
    _list_changes(live, tables)
    version = live.execute("PRAGMA schema_version").fetchone()
    with _scratch(file) as copy:
        copy.executescript(";".join(sql for kind, _, sql in schema if kind == "table"))
        for table in tables.values():
            after = -(2**63)
            while rows := _one_turn(live.execute(f"{table.select} > ? ORDER BY rowid", [after])):
                copy.executemany(table.insert, rows)
                after = rows[-1][0]
        _catch_up(live, copy, tables)
        if live.execute("PRAGMA schema_version").fetchone() != version:
            raise sqlite3.OperationalError("the tables were altered meanwhile")
        copy.executescript(";".join(sql for kind, _, sql in schema if kind != "table"))


class _Table:
    def __init__(self, live: sqlite3.Connection, name: str) -> None:
        names = ["rowid", *(f'"{row[1]}"' for row in live.execute(f'PRAGMA table_info("{name}")'))]
        columns, blanks = ", ".join(names), ", ".join("?" * len(names))
        self.select = f'SELECT {columns} FROM "{name}" WHERE rowid'  # noqa: S608
        # A row that REPLACE removes has changed since it was copied, so it will be copied again.
        self.insert = f'INSERT OR REPLACE INTO "{name}" ({columns}) VALUES ({blanks})'  # noqa: S608
        self.delete = f'DELETE FROM "{name}" WHERE rowid = ?'  # noqa: S608


def _one_turn(cursor: sqlite3.Cursor) -> list[_Row]:
    rows, deadline = [], time.monotonic() + _TURN_SECONDS
    with closing(cursor):
        for row in cursor:
            rows.append(row)
            if time.monotonic() > deadline:
                break
    return rows


def _catch_up(live: sqlite3.Connection, copy: sqlite3.Connection, tables: dict[str, _Table]) -> None:
    """Copies the changed rows again. The copy holds the instant of the turn that finishes the list."""
    listed = f"SELECT rowid, name, changed FROM {_CHANGES} WHERE rowid > ? ORDER BY rowid LIMIT 1"  # noqa: S608
    seen, change = 0, True
    while change:
        fresh, deadline = [], time.monotonic() + _TURN_SECONDS
        live.execute("BEGIN")
        counters = live.execute("SELECT name, seq FROM sqlite_sequence").fetchall()
        while change := live.execute(listed, [seen]).fetchone():
            seen, name, rowid = change
            fresh.append(
                (tables[name], rowid, live.execute(f"{tables[name].select} = ?", [rowid]).fetchall())
            )
            if time.monotonic() > deadline:
                break
        live.execute("COMMIT")
        for table, rowid, rows in fresh:
            copy.execute(table.delete, [rowid])
            copy.executemany(table.insert, rows)
    copy.execute("DELETE FROM sqlite_sequence")
    copy.executemany("INSERT INTO sqlite_sequence VALUES (?, ?)", counters)


def _list_changes(live: sqlite3.Connection, tables: Iterable[str]) -> None:
    statements = [f"CREATE TABLE {_CHANGES} (name, changed)"]
    for name in tables:
        for event, rows in _ROWS_OF.items():
            values = ", ".join(f"('{name}', {row}.rowid)" for row in rows)
            statements.append(
                f'CREATE TRIGGER "{_CHANGES}_{name}_{event}" AFTER {event} ON "{name}" '  # noqa: S608
                f"BEGIN INSERT INTO {_CHANGES} VALUES {values}; END"
            )
    _together(live, statements)


def _stop_listing_changes(live: sqlite3.Connection) -> None:
    ours = "SELECT type, name FROM sqlite_master WHERE name GLOB ? ORDER BY type DESC"
    if found := live.execute(ours, [f"{_CHANGES}*"]).fetchall():
        _together(live, [f'DROP {kind} "{name}"' for kind, name in found])


def _together(live: sqlite3.Connection, statements: list[str]) -> None:
    live.executescript(";".join(["BEGIN IMMEDIATE", *statements, "COMMIT"]))
