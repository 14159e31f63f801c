"""A real server refuses a body that is too large without waiting for it."""

import json
import socket
from http.client import HTTPResponse

import pytest

from tests.support.scenes import Scene
from tests.support.server import Server


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


def answer_to(server, path, headers, body=b""):
    with socket.create_connection(("127.0.0.1", server.port), timeout=10) as link:
        link.sendall(f"POST {path} HTTP/1.1\r\nHost: 127.0.0.1\r\n{headers}\r\n\r\n".encode() + body)
        with HTTPResponse(link) as reply:
            reply.begin()
            return reply.status, reply.read().decode()


@pytest.mark.parametrize(
    ("path", "headers", "sentence"),
    [
        ("/api/v1/incidents", "Content-Length: 65537", '"message": "A request holds at most 64 KB."'),
        ("/api/v1/incidents?import", "Content-Length: 65537\r\nExpect: 100-continue", "64 KB"),
        ("/api/v1/journals/import", "Content-Length: 22000000", "20 MB"),
        ("/accounts/login/", "Content-Length: 65537\r\nContent-Type: multipart/form-data", "64 KB"),
        ("/journals/", "Content-Length: 9000000000\r\nContent-Type: multipart/form-data", "20 MB"),
    ],
)
def test_the_headers_alone_are_enough(server, path, headers, sentence):
    status, text = answer_to(server, path, headers)
    assert status == 413
    assert sentence in text


def test_a_body_of_unstated_length_is_refused_as_it_passes_the_limit(server):
    unfinished = (b"8000\r\n" + b" " * 0x8000 + b"\r\n") * 3
    assert answer_to(server, "/api/v1/incidents", "Transfer-Encoding: chunked", unfinished)[0] == 413


def test_a_client_that_sends_it_all_before_listening_still_hears_why(server):
    status, _, body = server.request("/api/v1/incidents", b" " * 8_000_000)
    assert (status, json.loads(body)["code"]) == (413, "too_large")


def test_a_body_of_exactly_the_limit_is_taken(server):
    headers = {"Authorization": f"Bearer {server.tokens['chief']}"}
    assert server.request("/api/v1/incidents", b"{}".ljust(65536), headers)[0] == 201


def test_a_journal_over_64_kb_moves_by_command_and_by_route(server, tmp_path):
    fire = Scene(server, number="26-0412")
    for _ in range(20):
        fire.record("note", text="x" * 4000)
    assert server.cli("export_journal", "26-0412", tmp_path / "journal.json").returncode == 0
    county = Server(tmp_path)
    assert "20 new entries" in county.cli("import_journal", tmp_path / "journal.json").stdout
    status, receipt = server.api("/journals/import", json.loads((tmp_path / "journal.json").read_text()))
    assert (status, receipt["already_here"]) == (200, 20)
