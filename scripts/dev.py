"""Serves a sample fire on loopback with debug pages, and starts again whenever a source file changes.

Usage: python -m scripts.dev [PORT]
Django's reloader does not restart for a template or a static file. This must, because a running server
keeps the fragments that it has drawn and the version of the static files.
"""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WATCHED = ("fireground", "resources", "accountability", "command_board", "templates", "static")
SOURCES = {".py", ".toml", ".html", ".js", ".css", ".svg"}
# Whatever the shell has set, debug pages and known passwords must never meet real data.
ENVIRONMENT = {
    "DJANGO_SETTINGS_MODULE": "scripts.dev_settings",
    "COMMAND_BOARD_DATA": str(ROOT / ".dev-data"),
    "COMMAND_BOARD_HOSTS": "",
    "COMMAND_BOARD_TLS": "",
    "DATABASE_URL": "",
    "REDIS_URL": "",
}


def edit_times():
    times = {}
    for folder in WATCHED:
        for path in (ROOT / folder).rglob("*"):
            if path.suffix in SOURCES:
                with suppress(FileNotFoundError):  # an editor may save by replacing the file
                    times[path] = path.stat().st_mtime_ns
    return times


def serve_until_an_edit(port):
    """A server that fails to start leaves its error on the screen, and the next edit tries again."""
    before = edit_times()
    command = [sys.executable, "-m", "django", "serve", "--host", "127.0.0.1", "--port", port]
    with subprocess.Popen(command) as server:
        try:
            while edit_times() == before:
                time.sleep(0.5)
        finally:
            server.kill()


def main(port="8000"):
    os.environ.update(ENVIRONMENT)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if failed := subprocess.call([sys.executable, "-m", "scripts.dev_sample"]):
        sys.exit(failed)
    while True:
        serve_until_an_edit(port)
        print("\nA file changed. Restarting.", flush=True)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):
        main(*sys.argv[1:])
