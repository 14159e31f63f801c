"""The systemd unit, with this environment standing in for /opt/command-board."""

import plistlib
import re
import shlex
import shutil
import ssl
import subprocess
import sys
from configparser import ConfigParser

import pytest

from tests.support import server as support

UNIT = (support.CHECKOUT / "deploy/command-board.service").read_text()


def service(text):
    unit = ConfigParser(interpolation=None)
    unit.read_string(text)
    return unit["Service"]


def test_systemd_finds_no_fault_in_the_unit(tmp_path):
    analyze = shutil.which("systemd-analyze") or pytest.skip("systemd is not installed.")
    (file := tmp_path / "command-board.service").write_text(UNIT.replace("/opt/command-board", sys.prefix))
    done = subprocess.run([analyze, "verify", file], capture_output=True, text=True, check=False)
    # A misspelt setting is only a warning.
    assert (done.returncode, "command-board.service" in done.stdout + done.stderr) == (0, False), done.stderr


def test_its_command_serves_with_no_terminal_or_home_and_stops_cleanly(tmp_path, monkeypatch):
    unit = service(UNIT.replace("/opt/command-board", sys.prefix).replace("/var/lib", str(tmp_path)))
    program, verb, *options = shlex.split(unit["ExecStart"])
    server = support.Server(tmp_path, cast=False, options=[*options, "--host", "127.0.0.1"])
    server.env = dict(each.split("=") for each in unit["Environment"].split())
    monkeypatch.setattr(support, "COMMAND", [program])
    monkeypatch.chdir("/")
    with server:
        assert verb == "serve"
        assert f"Its data folder is {tmp_path / unit['StateDirectory']}." in server.log
        trusting = ssl.create_default_context(cadata=server.exchange("GET", "/connect/authority.crt")[2])
        first_run = re.search(r"/accounts/setup/\w+/", server.log)[0]
        assert server.exchange("GET", first_run, trusting=trusting)[0] == 200
        server.stop()
        assert (server.process.returncode, "Traceback" in server.log) == (0, False)


def test_a_mac_is_given_the_same_command():
    job = plistlib.loads((support.CHECKOUT / "deploy/command-board.plist").read_bytes())
    assert job["ProgramArguments"] == shlex.split(service(UNIT)["ExecStart"])
