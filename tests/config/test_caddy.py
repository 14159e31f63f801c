"""deploy/Caddyfile with `tls internal`, on a real Caddy whose ports are moved to loopback."""

import json
import os
import shutil
import socket
import ssl
import subprocess
import time
from contextlib import ExitStack, suppress
from copy import copy

import pytest

from tests.config.test_compose import SERVICES, filled_in
from tests.support.server import CHECKOUT, Server

NAME = "localhost"
HOST = {"Host": NAME}
DOT_ENV = {"BOARD_CERTIFICATE": "tls internal"}


def on_loopback(config, plain, secure):
    ports = {":80": plain, ":443": secure}
    config["admin"] = {"disabled": True, "config": {"persist": False}}
    config["apps"]["http"] |= {"http_port": plain, "https_port": secure}
    for server in config["apps"]["http"]["servers"].values():
        server["listen"] = [f"127.0.0.1:{ports[port]}" for port in server["listen"]]
    return config


def at_free_ports(app):
    with ExitStack() as held:
        for _ in range(2):
            front = copy(app)
            front.port = held.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
            yield front


def soon(ask):
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        with suppress(OSError):
            if (answer := ask())[0] == 200:
                return answer
        time.sleep(0.05)
    return ask()


@pytest.fixture
def stack(tmp_path):
    """The app, and Caddy's plain and secure ports."""
    caddy = shutil.which("caddy") or pytest.skip("Caddy is not installed.")
    given = SERVICES["app1"]["environment"]
    names = ("COMMAND_BOARD_TLS", "COMMAND_BOARD_PROXY_CERTIFICATE")
    env = {name: filled_in(given[name], **DOT_ENV) for name in names}
    with Server(tmp_path, env=env) as app, (tmp_path / "caddy.log").open("w") as log:
        env = DOT_ENV | {"BOARD_HOST": NAME, "BOARD_APPS": f"127.0.0.1:{app.port}", "PATH": os.defpath}
        env |= dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(tmp_path))
        adapted = subprocess.check_output(
            [caddy, "adapt", "--config", CHECKOUT / "deploy/Caddyfile"], env=env
        )
        plain, secure = at_free_ports(app)
        config = tmp_path / "caddy.json"
        config.write_text(json.dumps(on_loopback(json.loads(adapted), plain.port, secure.port)))
        with subprocess.Popen([caddy, "run", "--config", config], env=env, stderr=log) as proxy:
            try:
                yield app, plain, secure
            finally:
                proxy.kill()


def test_a_tablet_installs_caddys_authority_from_the_connect_page_and_reaches_the_board(stack, tmp_path):
    app, plain, secure = stack
    page = soon(lambda: plain.exchange("GET", "/connect/", headers=HOST))[2].decode()
    assert "nothing to install" not in page
    assert f"QR code for http://{NAME}/connect/" in page
    assert f'href="https://{NAME}/"' in page
    assert plain.exchange("GET", "/static/css/page.css", headers=HOST)[0] == 200
    assert plain.exchange("GET", "/review/", headers=HOST)[1]["Location"] == f"https://{NAME}/review/"

    _, headers, pem = soon(lambda: plain.exchange("GET", "/connect/authority.crt", headers=HOST))
    assert headers["Content-Type"] == "application/x-x509-ca-cert"
    assert b"PRIVATE" not in pem
    trusting = ssl.create_default_context(cadata=pem.decode())
    assert "Caddy Local Authority" in str(trusting.get_ca_certs())
    wrap = trusting.wrap_socket
    trusting.wrap_socket = lambda link, **_: wrap(link, server_hostname=NAME)
    status, headers, _ = soon(lambda: secure.exchange("GET", "/accounts/login/", None, HOST, trusting))
    assert (status, headers["Alt-Svc"]) == (200, None)

    app.kill()
    sent = HOST | {"Referer": f"https://{NAME}/review/?q=Bethel"}
    assert secure.exchange("GET", "/api/v1/dispatch/feed/cbf_abc?q=Bethel", None, sent, trusting)[0] > 500
    log = (tmp_path / "caddy.log").read_text()
    assert ("/feed/[secret]" in log, "cbf_abc" in log, "Bethel" in log) == (True, False, False)
