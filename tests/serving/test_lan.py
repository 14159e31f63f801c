"""`serve --lan` and TLS. Every connection is to loopback; a private address is only ever a Host header."""

import json
import ssl
from datetime import UTC, datetime
from ipaddress import ip_address
from types import SimpleNamespace

import pytest
from cryptography import x509
from cryptography.x509.verification import PolicyBuilder, Store, VerificationError

from command_board.serving import authority, banner, network
from tests.support.server import Server
from tests.support.watcher import CSRF, cookies_set, login_form, open_socket

LAN = ("--lan", "--host", "127.0.0.1")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("vehicle"), options=LAN) as running:
        yield running


def trusting(der):
    context = ssl.create_default_context(cadata=der)
    context.verify_flags |= ssl.VERIFY_X509_STRICT
    return context


def test_a_tablet_installs_the_authority_signs_in_and_watches_over_tls(server):
    assert f"http://127.0.0.1:{server.port}/connect/" in server.log
    assert "█▀" in server.log
    _, headers, der = server.exchange("GET", "/connect/authority.crt")
    assert headers["Content-Type"] == "application/x-x509-ca-cert"
    printed = authority.fingerprint(x509.load_der_x509_certificate(der))
    assert printed in server.log
    assert printed in server.exchange("GET", "/connect/")[2].decode()

    sent = {
        "Cookie": f"csrftoken={CSRF}",
        "Content-Type": "application/x-www-form-urlencoded",
        "Origin": f"https://127.0.0.1:{server.port}",
    }
    status, headers, _ = server.exchange("POST", "/accounts/login/", login_form("chief"), sent, trusting(der))
    cookies = cookies_set(headers)
    assert (status, cookies["sessionid"]["secure"], cookies["csrftoken"]["secure"]) == (302, True, True)
    with open_socket(server, "/live/", f"sessionid={cookies['sessionid'].value}", ssl=trusting(der)) as link:
        link.send(json.dumps({"probe": 7, "have": ""}))
        assert json.loads(link.recv(timeout=10))["probe"] == 7
    assert server.exchange("POST", "/api/v1/incidents", b" " * 500_000, trusting=trusting(der))[0] == 413

    server.stop()
    server.start()
    assert server.exchange("GET", "/healthz", trusting=trusting(der))[0] == 200


def test_plain_http_leads_to_https_and_only_private_addresses_are_answered(server):
    status, headers, _ = server.exchange("GET", "/accounts/login/", headers={"Host": "192.168.1.20:8000"})
    assert (status, headers["Location"]) == (307, "https://192.168.1.20:8000/accounts/login/")
    assert server.exchange("GET", "/connect/", headers={"Host": "203.0.114.9:8000"})[0] == 400


def test_without_tls_a_private_address_signs_in_over_plain_http(tmp_path):
    with Server(tmp_path, options=(*LAN, "--no-tls")) as plain:
        status, headers, _ = plain.exchange("GET", "/accounts/login/", headers={"Host": "10.1.2.3:8000"})
        assert (status, cookies_set(headers)["csrftoken"]["secure"]) == (200, "")
        assert f"scan this code or open {plain.url}/" in plain.log


def test_a_given_certificate_is_served_and_a_wrong_key_gets_a_sentence(tmp_path):
    own = authority.open_authority(tmp_path)
    given, other = (authority.issue(own, ["board.internal", "127.0.0.1"]).pem() for _ in range(2))
    files = {"cert": given.partition(b"-----BEGIN PRIV")[0], "key": given, "other": other}
    for name, pem in files.items():
        (tmp_path / name).write_bytes(
            pem if name == "cert" else b"".join(pem.partition(b"-----BEGIN PRIV")[1:])
        )
    options = (*LAN, "--cert", str(tmp_path / "cert"), "--key")
    with Server(tmp_path, options=(*options, str(tmp_path / "key"))) as server:
        context = ssl.create_default_context(cafile=tmp_path / authority.FILE)
        assert server.exchange("GET", "/accounts/login/", None, {"Host": "board.internal"}, context)[0] == 200
        assert f"open https://board.internal:{server.port}/" in server.log
        assert server.exchange("GET", "/connect/authority.crt")[0] == 404
    refused = server.cli("serve", "--port", "0", *options, tmp_path / "other")
    assert (refused.returncode, len(refused.stderr.splitlines())) == (1, 1)


def test_the_authority_cannot_vouch_for_the_internet(tmp_path, monkeypatch):
    own = authority.open_authority(tmp_path)
    assert (tmp_path / authority.FILE).stat().st_mode & 0o077 == 0
    policy = PolicyBuilder().store(Store([own.certificate])).time(datetime.now(UTC))
    honest = authority.issue(own, ["192.168.1.20", "bank.example"])
    assert authority.names_in(honest.pem()) == ["192.168.1.20"]
    policy.build_server_verifier(x509.IPAddress(ip_address("192.168.1.20"))).verify(honest.certificate, [])
    monkeypatch.setattr(authority, "vouched_name", x509.DNSName)
    stolen = authority.issue(own, ["bank.example"]).certificate
    with pytest.raises(VerificationError, match="constraint"):
        policy.build_server_verifier(x509.DNSName("bank.example")).verify(stolen, [])


def test_the_code_is_for_the_address_that_a_tablet_likeliest_reaches(monkeypatch):
    found = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "vpn": "100.70.0.2", "wlan0": "192.168.8.20"}
    adapters = [SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip)]) for name, ip in found.items()]
    monkeypatch.setattr(network.ifaddr, "get_adapters", lambda: adapters)
    first, *_, last = banner.for_tablets(network.local_addresses(), 8000, coloured=False)
    assert first.endswith("http://192.168.8.20:8000/")
    assert last.endswith("http://100.70.0.2:8000/, http://172.17.0.1:8000/")


@pytest.mark.parametrize("mode", ["on", "proxy"])
def test_djangos_deployment_checks_are_clean_with_tls(tmp_path, mode):
    installation = Server(tmp_path, cast=False, env={"COMMAND_BOARD_TLS": mode})
    checked = installation.cli("check", "--deploy", "--fail-level", "WARNING")
    assert (checked.returncode, checked.stderr) == (0, "")
