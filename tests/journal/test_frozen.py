"""What earlier versions stored keeps opening. scripts/freeze_fixtures.py made these files."""

import json
import lzma
import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from uuid import UUID

import pytest

from command_board.database.settings import SQLITE_FILE
from tests.support.api import Api
from tests.support.server import Server
from tests.support.watcher import sign_in

SETS = sorted((Path(__file__).parent / "frozen").iterdir())
each_set = pytest.mark.parametrize("frozen", SETS, ids=lambda folder: folder.name)


def thaw(frozen, name):
    return lzma.decompress((frozen / f"{name}.xz").read_bytes())


def facts(board):
    """What no later version may read differently. Wording and alerts are free to improve."""
    crews = {c["unit"]: [c[key] for key in ("status", "inside", "expected", "place")] for c in board["crews"]}
    maydays = [(mayday["id"], mayday["open"]) for mayday in board["maydays"]]
    return [board[key] for key in ("seq", "closed", "mode", "inside")], crews, maydays


def as_frozen(frozen):
    return facts(json.loads((frozen / "board.json").read_text()))


@each_set
def test_a_frozen_journal_imports_and_every_entry_opens(frozen, admin, client):
    api = Api(admin)
    imported = api.post("/journals/import", thaw(frozen, "journal.json"))
    assert imported.status_code == 201, imported.content
    incident = f"/incidents/{imported.json()['id']}"
    assert facts(api.get(f"{incident}/board").json()) == as_frozen(frozen)
    client.force_login(admin)
    one_of_each = {entry["kind"]: entry["id"] for entry in api.get(f"{incident}/entries").json()["items"]}
    for page in ("", "log/", *(f"log/{key}/" for key in one_of_each.values())):
        assert client.get(f"{incident}/{page}").status_code == 200


@each_set
def test_a_frozen_database_is_upgraded_in_place(frozen, tmp_path):
    server = Server(tmp_path, cast=False)
    server.data.mkdir()
    (server.data / SQLITE_FILE).write_bytes(thaw(frozen, "backup.sqlite3"))
    with server:
        signed_in = {"Cookie": sign_in(server, "chief")}
        incident = f"/incidents/{json.loads(thaw(frozen, 'journal.json'))['incident']['id']}/"
        assert facts(json.loads(server.request(f"/api/v1{incident}board", None, signed_in)[2])) == as_frozen(
            frozen
        )
        assert server.request(incident, None, signed_in)[0] == 200
        for each in json.loads(server.request("/api/v1/incidents", None, signed_in)[2])["items"]:
            assert server.request(f"/incidents/{each['id']}/review/", None, signed_in)[0] == 200
        assert_the_departments_own_data_opens(server)
    succeeds(server, "backup", tmp_path / "backup")
    assert contents(server.data / SQLITE_FILE)["django_session"]
    assert signed_in["Cookie"].rpartition("=")[2].encode() not in (tmp_path / "backup").read_bytes()


def assert_the_departments_own_data_opens(server):
    admin = {"Cookie": sign_in(server, "admin")}
    with closing(sqlite3.connect(server.data / SQLITE_FILE)) as database:
        [(profile,)] = database.execute("SELECT key FROM profiles_ownprofile")
        preplans = [UUID(row[0]) for row in database.execute("SELECT id FROM preplans_preplan")]
    pages = [f"/profiles/{profile}/procedures/", f"/profiles/{profile}/versions/", "/map/hydrants/"]
    pages += ["/dispatch/formats/", "/dispatch/feeds/", *(f"/preplans/{each}/" for each in preplans)]
    assert {page: server.exchange("GET", page, None, admin)[0] for page in pages} == dict.fromkeys(pages, 200)


def succeeds(server, *arguments):
    done = server.cli(*arguments)
    assert (done.returncode, done.stderr) == (0, "")


def fails(server, *arguments):
    done = server.cli(*arguments)
    assert (done.returncode, len(done.stderr.splitlines())) == (1, 1), done.stderr
    return done.stderr


def contents(file):
    def plain(value):
        with suppress(ValueError, TypeError):
            return json.dumps(json.loads(value), sort_keys=True)  # PostgreSQL reorders an object's keys
        return repr(value)

    with closing(sqlite3.connect(file)) as database:
        database.row_factory = sqlite3.Row
        tables = {row[0] for row in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
        return {
            table: sorted(
                sorted((name, plain(value)) for name, value in dict(row).items())
                for row in database.execute(f'SELECT * FROM "{table}"')
            )
            for table in tables - {"django_migrations", "sqlite_sequence"}
        }


@pytest.fixture
def backup(tmp_path):
    (tmp_path / "frozen").write_bytes(thaw(SETS[0], "backup.sqlite3"))
    return tmp_path / "frozen"


def test_every_table_survives_the_trip_to_postgresql_and_back(tmp_path, postgresql):
    (backup := tmp_path / "newest").write_bytes(thaw(SETS[-1], "backup.sqlite3"))
    laptop = Server(tmp_path / "laptop", cast=False)
    county = Server(tmp_path / "county", cast=False, env={"DATABASE_URL": postgresql.new_database()})
    succeeds(laptop, "restore", backup)
    succeeds(county, "restore", backup)
    succeeds(county, "backup", tmp_path / "back")
    returned = contents(tmp_path / "back")
    assert returned == contents(laptop.data / SQLITE_FILE)
    assert all(len(returned.get(table, rows)) >= len(rows) for table, rows in contents(backup).items())
    assert "not empty" in fails(county, "restore", backup)


def test_a_backup_from_before_a_migration_is_brought_forward(backup, tmp_path):
    older, newer = Server(tmp_path / "older", cast=False), Server(tmp_path / "newer", cast=False)
    older.data.mkdir(parents=True)
    shutil.copy(backup, older.data / SQLITE_FILE)
    succeeds(older, "migrate", "journal", "0001", "--skip-checks")
    succeeds(newer, "restore", older.data / SQLITE_FILE)
    assert len(contents(newer.data / SQLITE_FILE)["journal_entry"]) == len(contents(backup)["journal_entry"])


def test_a_bad_backup_gets_a_sentence_and_restores_nothing(backup, tmp_path):
    empty = Server(tmp_path, cast=False)
    (tmp_path / "short").write_bytes(backup.read_bytes()[:20_000])
    (tmp_path / "letter").write_text("Dear Chief")
    assert "cut short" in fails(empty, "restore", tmp_path / "short")
    assert "is not a backup" in fails(empty, "backup", tmp_path / "letter")
    with closing(sqlite3.connect(backup)) as database:
        seventh = "SELECT id FROM journal_entry WHERE seq = 7 LIMIT 1"
        database.execute("DROP TRIGGER journal_no_delete")
        database.executescript(f"DELETE FROM journal_entry WHERE id = ({seventh})")
    assert "breaks at entry 7" in fails(empty, "restore", backup)
    assert not contents(empty.data / SQLITE_FILE)["accounts_user"]
    assert empty.cli("restore", backup, "--despite-breaks").returncode == 0
    assert "breaks at entry 7" in fails(empty, "verify")
