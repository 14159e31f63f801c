"""A backup holds one instant, and nobody waits for it."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import count

import pytest
from django.db import connection

from command_board.backups import copying, snapshot
from command_board.backups.backup import back_up
from command_board.backups.files import attached
from command_board.journal.models import Entry
from tests.support.api import Api


def dump(file):
    with closing(sqlite3.connect(file)) as database:
        return sorted(database.iterdump())


@pytest.fixture
def between_turns(monkeypatch):
    """Makes each turn as short as it can be, and runs a function whenever the copy is being written."""
    monkeypatch.setattr(snapshot, "_TURN_SECONDS", -1)
    monkeypatch.setattr(snapshot, "_PAGES_A_TURN", 1)
    connect = sqlite3.connect

    def install(act):
        class Watched(sqlite3.Connection):
            def backup(self, target, *, progress, **options):
                super().backup(target, progress=lambda *told: (act(), progress(*told)), **options)

            def executemany(self, *arguments):
                act()
                return super().executemany(*arguments)

        monkeypatch.setattr(sqlite3, "connect", lambda *a, **k: connect(*a, **k | {"factory": Watched}))

    return install


def test_writes_of_every_kind_go_through_at_once_and_the_copy_is_exact(tmp_path, between_turns):
    live, copy = tmp_path / "live", tmp_path / "copy"
    with closing(sqlite3.connect(live, timeout=0, isolation_level=None)) as writer:
        writer.executescript(
            """PRAGMA synchronous=OFF;
            CREATE TABLE units (id INTEGER PRIMARY KEY AUTOINCREMENT, name UNIQUE, photo);
            CREATE TABLE notes (id TEXT PRIMARY KEY, text);
            CREATE INDEX by_text ON notes (text);"""
        )
        for n in range(12):
            writer.execute("INSERT INTO units (name, photo) VALUES (?, randomblob(5000))", [f"E{n}"])
            writer.execute("INSERT INTO notes VALUES (?, 'first')", [f"n{n}"])
        writes = [
            *["UPDATE notes SET text = text || '!' WHERE id = 'n0'"] * 6,
            "UPDATE units SET name = 'was E0' WHERE name = 'E0'",
            "UPDATE units SET name = 'E0' WHERE name = 'E11'",
            "DELETE FROM units WHERE name = 'E1'",
            "UPDATE units SET id = 50 WHERE name = 'E2'",
            *[f"INSERT INTO units (name) VALUES ('T{n}')" for n in range(12)],
            "DELETE FROM units WHERE name = 'T11'",
            "DELETE FROM notes",
            *[f"INSERT INTO notes VALUES ('m{n}', 'second')" for n in range(12)],
        ]
        # With no timeout, a write that would have had to wait raises an error.
        between_turns(lambda: writes and writer.execute(writes.pop(0)))
        snapshot.copy_instant(live, copy)
    assert not writes
    assert dump(copy) == dump(live)
    assert not any(snapshot._CHANGES in line for line in dump(live))


def test_what_a_killed_backup_left_in_the_database_is_cleared_away(tmp_path):
    live = tmp_path / "live"
    with closing(sqlite3.connect(live)) as database:
        database.execute("CREATE TABLE units (name)")
        before = dump(live)
        snapshot._list_changes(database, ["units"])
    snapshot.copy_instant(live, tmp_path / "copy")
    assert dump(live) == dump(tmp_path / "copy") == before


def test_a_mayday_is_taken_at_every_stage_of_a_backup(
    transactional_db, chief, tmp_path, between_turns, monkeypatch
):
    """The backup stands still for each, so a MAYDAY that had to wait for it would never be taken."""
    api = Api(chief)
    fire, taken, turns = api.start(address="1200 Bethel Rd"), [], count()

    def mayday():
        with closing(connection):
            taken.append(api.record(fire, "mayday", unit=f"E{len(taken) + 1}").status_code)

    def call():
        if (turn := next(turns)) < 5 or (turn % 25 == 0 and len(taken) < 12):
            with ThreadPoolExecutor(1) as tablet:
                tablet.submit(mayday).result()

    between_turns(call)
    copy_table = copying._copy_table  # PostgreSQL's turn is a table
    monkeypatch.setattr(copying, "_copy_table", lambda *given: (copy_table(*given), call()))
    assert not back_up(tmp_path / "backup").faults
    assert len(taken) > 5
    assert set(taken) == {201}
    with attached(tmp_path / "backup") as alias:
        held = Entry.objects.using(alias).count()
    # PostgreSQL's instant is when the copy began, and SQLite's is when it ended.
    assert 5 < held <= len(taken) if connection.vendor == "sqlite" else held == 0
