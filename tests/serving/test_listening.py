import ast
import http.client
import ssl
import subprocess
import sys
from contextlib import closing
from unittest.mock import Mock

import pytest

from command_board.serving import authority, interpreter
from tests.serving.long_download import PART, PARTS
from tests.support.server import CHECKOUT


@pytest.fixture(scope="module")
def listener(tmp_path_factory):
    """Gives a function that starts a GET, over http or https."""
    folder = tmp_path_factory.mktemp("listener")
    (folder / "pem").write_bytes(authority.issue(authority.open_authority(folder), ["127.0.0.1"]).pem())
    trusting = ssl.create_default_context(cafile=folder / authority.FILE)

    def get(scheme, path):
        if scheme == "https":
            link = http.client.HTTPSConnection("127.0.0.1", port, timeout=30, context=trusting)
        else:
            link = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
        link.request("GET", path, headers={"Connection": "close"})
        return closing(link.getresponse())

    command = [sys.executable, "-m", "tests.serving.long_download", folder / "pem"]
    with subprocess.Popen(command, cwd=CHECKOUT, stdout=subprocess.PIPE) as process:
        try:
            port = int(process.stdout.readline())
            yield get
        finally:
            process.kill()


def settled_progress(listener):
    """Each question takes the server's loop several turns, in which a download would go on if it could."""
    answers = []
    while len(answers) < 5 or len(set(answers[-5:])) > 1:
        with listener("http", "/progress") as reply:
            answers.append(tuple(map(int, reply.read().split())))
    return answers[-1]


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_a_download_is_made_only_as_fast_as_it_is_read(listener, scheme):
    with listener(scheme, "/download") as download:
        made, under_way = settled_progress(listener)
        assert under_way
        assert made < PARTS / 2  # what the two sockets' buffers hold
        assert len(download.read()) == PARTS * len(PART)


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_a_download_whose_reader_leaves_does_not_wait_for_ever(listener, scheme):
    with listener(scheme, "/download"):
        assert settled_progress(listener)[1]
    assert not settled_progress(listener)[1]


def test_the_listener_uses_no_private_name_of_twisteds_or_daphnes():
    nodes = list(ast.walk(ast.parse((CHECKOUT / "command_board/serving/listening.py").read_text())))
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    used |= {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    assert not {name for name in used - own if name.startswith("_")}


@pytest.mark.parametrize(("platform", "seconds"), [("win32", 0.001), ("linux", 0.0002), ("darwin", 0.0002)])
def test_windows_is_given_no_switch_interval_that_it_would_round_to_nothing(monkeypatch, platform, seconds):
    monkeypatch.setattr(interpreter, "gc", Mock())
    monkeypatch.setattr(interpreter, "sys", system := Mock(platform=platform))
    interpreter.favour_short_waits()
    system.setswitchinterval.assert_called_once_with(seconds)
