"""Installs a missing system package where apt can, and otherwise says what to install.

Usage: python -m scripts.system_packages NEED...
The needs are caddy, chromium, poppler, postgresql, redis, systemd, venv and webkit.
"""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

from tests.support.chromium import SHELL, find_chromium
from tests.support.programs import find_postgresql

# For each need: how to tell that it is met, and the Debian packages that meet it.
NEEDS = {
    "caddy": (lambda: shutil.which("caddy"), ["caddy"]),
    "chromium": (lambda: os.environ.get("COMMAND_BOARD_CHROMIUM") or find_chromium(), [SHELL]),
    "poppler": (lambda: shutil.which("pdftotext"), ["poppler-utils"]),
    "postgresql": (find_postgresql, ["postgresql"]),
    "redis": (lambda: shutil.which("redis-server"), ["redis-server"]),
    "systemd": (lambda: shutil.which("systemd-analyze"), ["systemd"]),
    "venv": (lambda: find_spec("ensurepip"), ["python3-venv"]),
    "webkit": (
        lambda: shutil.which("WebKitWebDriver") and shutil.which("xvfb-run"),
        ["webkit2gtk-driver", "xvfb", "xauth"],
    ),
}


def install(packages):
    if not shutil.which("apt-get"):
        return False
    # sudo -n, so that make never stops to ask for a password.
    prefix = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if prefix and not shutil.which("sudo"):
        return False
    print(f"Installing {' and '.join(packages)} with apt-get.", flush=True)
    apt = [
        *prefix,
        "env",
        "DEBIAN_FRONTEND=noninteractive",
        "apt-get",
        "-qq",
        "-o",
        "DPkg::Lock::Timeout=120",
    ]
    subprocess.run([*apt, "update"], check=False)
    command = [*apt, "install", "-y", "--no-install-recommends", *packages]
    return subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode == 0


def main(needs):
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before anything else has checked
        sys.exit("Command Board needs Python 3.11 or later. Name one with: make PYTHON=python3.11")
    packages = [
        package for is_met, meets in map(NEEDS.__getitem__, needs) if not is_met() for package in meets
    ]
    if packages and not install(packages):
        print(f"Could not install {' and '.join(packages)}. Use your system's package manager to do it.")


if __name__ == "__main__":
    main(sys.argv[1:])
