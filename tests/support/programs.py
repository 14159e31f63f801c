"""Finds programs that are not on PATH. `make` imports this before any package is installed."""

import shutil
from pathlib import Path


def find_postgresql():
    """The folder of the server's programs. Debian keeps one for each major version."""
    if initdb := shutil.which("initdb"):
        return Path(initdb).resolve().parent
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
    return found[-1].parent if found else None
