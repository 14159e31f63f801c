import sqlite3
from contextlib import closing

import pytest
from django.core.exceptions import ImproperlyConfigured

from command_board.config.data import open_data_folder
from command_board.config.layers import channel_layer
from command_board.database.settings import database, durability_pragmas


def test_each_installation_makes_its_own_secret_key_and_keeps_it(tmp_path):
    first, again, other = (open_data_folder(str(tmp_path / name))[1] for name in ("a", "a", "b"))
    assert first == again != other
    assert len(first) >= 50


@pytest.mark.parametrize("version", [(3, 40, 1), (3, 44, 5), (3, 45, 0), (3, 50, 6), (3, 51, 2)], ids=str)
def test_a_sqlite_that_can_lose_commits_in_wal_mode_does_not_use_it(version):
    assert durability_pragmas(version) == "PRAGMA journal_mode=DELETE; PRAGMA synchronous=EXTRA"


@pytest.mark.parametrize("version", [(3, 44, 6), (3, 50, 7), (3, 51, 3), (3, 52, 0)], ids=str)
def test_a_fixed_sqlite_uses_wal_and_syncs_every_commit(version):
    assert durability_pragmas(version) == "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"


def test_postgresql_is_pooled_and_keeps_the_options_in_its_url(tmp_path):
    config = database("postgres://board:secret@localhost/board?sslmode=require", tmp_path)
    assert config["CONN_MAX_AGE"] == 0
    assert config["OPTIONS"]["pool"]
    assert config["OPTIONS"]["sslmode"] == "require"


@pytest.mark.parametrize(
    "url", ["board", "mysql://localhost/b", "postgres://localhost", "postgres://u:p@:x/b"]
)
def test_a_bad_database_url_gets_a_sentence(tmp_path, url):
    with pytest.raises(ImproperlyConfigured, match="DATABASE_URL must look like"):
        database(url, tmp_path)


def test_redis_uses_the_layer_that_resubscribes():
    assert channel_layer("redis://localhost/0")["BACKEND"].endswith("RedisPubSubChannelLayer")


def test_a_bad_redis_url_gets_a_sentence():
    with pytest.raises(ImproperlyConfigured, match="REDIS_URL must look like"):
        channel_layer("localhost:6379")


def test_a_commit_asks_a_mac_to_empty_the_drives_cache(tmp_path):
    with closing(sqlite3.connect(tmp_path / "file")) as opened:
        opened.executescript(database("", tmp_path)["OPTIONS"]["init_command"])
        assert opened.execute("PRAGMA fullfsync").fetchone() == (1,)
