"""The topology of docker-compose.yml: two Daphne processes on one PostgreSQL and one Redis."""

import pytest

from tests.support.server import Server, on_postgresql
from tests.support.services import Redis, wait_until
from tests.support.working import Working


@pytest.fixture(scope="module")
def redis():
    with Redis() as running:
        yield running


@pytest.fixture(scope="module")
def county(tmp_path_factory, postgresql, redis):
    first = on_postgresql(tmp_path_factory.mktemp("county"), postgresql, REDIS_URL=redis.url)
    with first, first.another_process() as second:
        yield first, second


@pytest.fixture
def fire(county):
    with Working(*county) as working:
        yield working


def assert_pushed_across(fire):
    """An entry through the first process reaches a screen on the second, which does not ask for it."""
    screen = fire.screens[1]
    wait_until(lambda: screen.probe() == "socket", "a socket")
    entry = fire.new_entry("TW3")
    fire.deliver(entry, fire.servers[0])
    while screen.seq < fire.acknowledged[entry["id"]]:
        screen.hear()


def test_eight_writers_through_two_processes(fire):
    fire.start_writers(8, each=10)
    fire.assert_nothing_lost()
    assert not fire.failures
    assert_pushed_across(fire)


def test_redis_restarts(fire, redis):
    fire.start_writers(2, each=12)
    fire.wait_for(4)
    redis.stop()
    try:
        fire.assert_nothing_lost()
        assert not fire.failures
    finally:
        redis.start()

    def listening():
        fire.screens[1].probe()
        return redis.command_line("PUBSUB", "CHANNELS", f"*{fire.scene.id}")

    fire.screens[0].close()
    wait_until(listening, "the second process to subscribe again")
    assert_pushed_across(fire)
    fire.assert_nothing_lost()


def test_postgresql_restarts(fire, postgresql):
    fire.start_writers(4, each=12)
    fire.wait_for(8)
    postgresql.stop()
    postgresql.start()
    fire.assert_nothing_lost()
    assert [server.request("/healthz")[0] for server in fire.servers] == [200, 200]
    assert_pushed_across(fire)


def test_the_first_entry_after_a_restart_is_taken_although_every_pooled_connection_is_dead(fire, postgresql):
    fire.start_writers(8, each=3)  # fills the pools
    fire.wait_for(24)
    postgresql.stop()
    postgresql.start()
    assert fire.try_once(fire.new_entry()) == 201
    fire.assert_nothing_lost()


def test_a_backup_of_postgresql_under_load_restores_into_sqlite(fire, tmp_path):
    fire.start_writers(2, each=30)
    fire.wait_for(5)
    before = set(fire.acknowledged)
    taken = fire.servers[0].cli("backup", tmp_path / "backup")
    assert (taken.returncode, taken.stderr) == (0, "")
    fire.assert_nothing_lost()
    laptop = Server(tmp_path, cast=False)
    laptop.tokens = fire.servers[0].tokens
    assert laptop.cli("restore", tmp_path / "backup").returncode == 0
    with laptop:
        restored = laptop.api(f"{fire.scene.path}entries")[1]["items"]
    assert before <= {entry["id"] for entry in restored}
    assert restored == fire.scene.entries()[: len(restored)]
    # The restore that made this database left its sequences past the ids that it brought.
    assert fire.servers[0].cli("token", "chief").returncode == 0
