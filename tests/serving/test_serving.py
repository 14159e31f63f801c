"""The real program, run as an operator runs it."""

import gzip
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.conf import settings

from tests.support.cast import PASSWORD
from tests.support.server import Server

GZIP = {"Accept-Encoding": "gzip"}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


def assert_fails_with(done, sentence):
    assert done.returncode != 0
    assert sentence in done.stderr
    assert len(done.stderr.splitlines()) == 1


def test_an_installation_with_an_administrator_prints_no_link(server):
    assert "/setup/" not in server.log


def test_static_text_is_compressed_and_revalidated(server):
    _, headers, body = server.request("/static/css/page.css", headers=GZIP)
    assert gzip.decompress(body) == (settings.ASSETS_DIR / "static/css/page.css").read_bytes()
    assert "max-age=0" in headers["Cache-Control"]
    assert server.request("/static/css/page.css", headers=GZIP | {"If-None-Match": headers["ETag"]})[0] == 304


def test_pages_are_compressed(server):
    assert b"Sign in" in gzip.decompress(server.request("/accounts/login/", headers=GZIP)[2])


def test_a_port_in_use_gets_a_sentence(server):
    assert_fails_with(server.cli("serve", "--port", str(server.port)), f"port {server.port}")


def test_a_data_folder_that_cannot_be_made_gets_a_sentence(tmp_path):
    installation = Server(tmp_path, cast=False)
    installation.data.write_text("a file is in the way")
    assert_fails_with(installation.cli("serve"), "Set COMMAND_BOARD_DATA")


def test_a_database_that_is_down_gets_a_sentence_without_its_password(tmp_path):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        url = f"postgres://board:hunter2@127.0.0.1:{not_listening.getsockname()[1]}/board"
        done = Server(tmp_path, cast=False, env={"DATABASE_URL": url}).cli("token", "chief")
    assert_fails_with(done, "The database board cannot be used")
    assert "hunter2" not in done.stderr


def test_a_damaged_database_gets_a_sentence_on_the_page_and_on_the_console(tmp_path):
    with Server(tmp_path) as server:
        for path in server.data.glob("*.sqlite3*"):
            path.write_bytes(b"damaged " * 1000)
        status, _, page = server.request("/accounts/login/")
        assert (status, b"could not show this page" in page) == (500, True)
        assert "not a database" in server.log
    assert_fails_with(server.cli("serve"), "not a database")


def test_two_commands_at_once_set_up_a_new_installation_only_once(tmp_path):
    installation = Server(tmp_path, cast=False)

    def add(name):
        return installation.cli("adduser", name, "--role", "viewer", stdin=PASSWORD).stdout

    with ThreadPoolExecutor() as pool:
        assert all(output.startswith("Added") for output in pool.map(add, ["dana", "lee"]))


def test_a_stopped_server_comes_back_at_the_same_address(tmp_path):
    with Server(tmp_path) as server:
        url = server.url
        server.stop()
        assert "Traceback" not in server.log
        server.start()
        assert (server.url, server.request("/healthz")[0]) == (url, 200)


def test_without_postgresqls_library_sqlite_works_and_a_database_url_gets_a_sentence(tmp_path):
    (tmp_path / "psycopg.py").write_text("raise ImportError('no pq wrapper available')")
    installation = Server(tmp_path, env={"PYTHONPATH": str(tmp_path)})
    assert installation.cli("token", "chief").returncode == 0
    installation.env["DATABASE_URL"] = f"postgres:///board?host={tmp_path}"
    assert_fails_with(installation.cli("token", "chief"), "needs PostgreSQL's client library")
