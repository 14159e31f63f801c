"""`serve --lan` as the laptop moves. Every connection is to loopback, whatever address it names."""

import http.client
import json
import socket
import ssl
import sys
import time
from contextlib import closing
from datetime import timedelta

import pytest

from command_board.serving import authority, following, network
from tests.support import server as support
from tests.support.watcher import CSRF, cookies_set, login_form, open_socket

STATION, VEHICLE = "10.20.0.7", "192.168.8.20"


@pytest.fixture
def laptop(tmp_path, monkeypatch):
    addresses = tmp_path / "addresses"
    addresses.write_text(STATION)
    server = support.Server(tmp_path, env={"ADDRESSES": str(addresses)}, options=["--lan"])
    monkeypatch.setattr(support, "COMMAND", [sys.executable, "-m", "tests.serving.moving_laptop"])
    monkeypatch.chdir(support.CHECKOUT)
    with server:
        yield server


def move(laptop, address, *, until):
    (laptop.data.parent / "next").write_text(address)
    (laptop.data.parent / "next").replace(laptop.env["ADDRESSES"])
    deadline = time.monotonic() + 20
    while until not in laptop.log:
        assert time.monotonic() < deadline, laptop.log
        time.sleep(0.02)


def login_page_at(address, laptop, trusting):
    link = http.client.HTTPConnection("127.0.0.1", laptop.port)
    with closing(link), socket.create_connection(("127.0.0.1", laptop.port), 20) as plain:
        link.sock = trusting.wrap_socket(plain, server_hostname=address)
        link.request("GET", "/accounts/login/", headers={"Host": f"{address}:{laptop.port}"})
        return link.getresponse().status


def test_the_certificate_and_the_code_follow_the_laptop_and_an_open_screen_carries_on(laptop):
    trusting = ssl.create_default_context(cadata=laptop.exchange("GET", "/connect/authority.crt")[2])
    sent = {
        "Cookie": f"csrftoken={CSRF}",
        "Content-Type": "application/x-www-form-urlencoded",
        "Origin": f"https://127.0.0.1:{laptop.port}",
    }
    cookies = cookies_set(laptop.exchange("POST", "/accounts/login/", login_form("chief"), sent, trusting)[1])
    with open_socket(laptop, "/live/", f"sessionid={cookies['sessionid'].value}", ssl=trusting) as screen:
        assert login_page_at(STATION, laptop, trusting) == 200
        with pytest.raises(ssl.SSLCertVerificationError):
            login_page_at(VEHICLE, laptop, trusting)

        move(laptop, "", until="on no local network")
        page = laptop.exchange("GET", "/connect/")[2].decode()
        assert ("on no local network" in page, STATION in page, "QR code" in page) == (True, False, False)

        first_stop = f"http://{VEHICLE}:{laptop.port}/connect/"
        move(laptop, VEHICLE, until=first_stop)
        assert f"QR code for {first_stop}" in laptop.exchange("GET", "/connect/")[2].decode()
        assert [login_page_at(address, laptop, trusting) for address in (VEHICLE, STATION)] == [200, 200]

        screen.send(json.dumps({"probe": 7, "have": ""}))
        assert json.loads(screen.recv(timeout=10))["probe"] == 7


def test_a_certificate_is_replaced_only_for_a_new_address_or_near_its_end(tmp_path, monkeypatch):
    monkeypatch.setattr(network, "local_addresses", lambda: [STATION])
    certificate = following.LocalCertificate(authority.open_authority(tmp_path), ["localhost"], bytes)
    first = certificate()
    certificate.cover([STATION])
    certificate.cover([])
    assert certificate() is first

    monkeypatch.setattr(authority, "SERVER_LIFE", timedelta(days=60))
    certificate.cover([VEHICLE])
    running_out = certificate()
    certificate.cover([VEHICLE])
    assert certificate() != running_out
    assert {"localhost", STATION, VEHICLE} <= set(authority.names_in(certificate()))
