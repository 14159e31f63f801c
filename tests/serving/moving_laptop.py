"""The real program on a laptop whose addresses are those in the file that ADDRESSES names.

It believes that it listens everywhere, and listens only on loopback.
"""

import os
from pathlib import Path
from types import SimpleNamespace

import django
import ifaddr

from command_board import cli


def adapters():
    listed = Path(os.environ["ADDRESSES"]).read_text().split()
    return [SimpleNamespace(nice_name="wlan0", ips=[SimpleNamespace(ip=ip) for ip in listed])]


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "command_board.config.settings"
    django.setup()
    from command_board.serving import following, listening

    run = listening.run
    listening.run = lambda _everywhere, *rest: run("127.0.0.1", *rest)
    ifaddr.get_adapters = adapters
    following._LOOK_SECONDS = 0.05
    cli.main()
