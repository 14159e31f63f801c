"""The static files' addresses, which hold a version of them all so that a browser need never ask again.

The version is a folder in the address, and not a part of each name, because the modules import each other by
relative path and there is no build step to rewrite them.
"""

import hashlib
import posixpath
import re
from functools import cache
from pathlib import Path

from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage

IMPORT = re.compile(r'^import [^"]*"(\.[^"]+)";', re.MULTILINE)


@cache
def files() -> dict[str, Path]:
    """The product's own. The libraries in vendor/ are large, and have their own versions."""
    found = {
        Path(name).as_posix(): Path(storage.path(name))
        for finder in finders.get_finders()
        for name, storage in finder.list([".*", "vendor"])
        # Of htmx's several builds, a page loads only a minified one.
        if not name.startswith("django_htmx") or name.endswith(".min.js")
    }
    return dict(sorted(found.items()))


@cache
def version() -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in files().values())).hexdigest()[:12]


class VersionedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        return super().url(f"{version()}/{name}")


@cache
def imported_by(module: str) -> tuple[str, ...]:
    """Every module that this one needs, however indirectly."""
    found = [module]
    for name in found:
        for relative in IMPORT.findall(files()[name].read_text("utf-8")):
            if (needed := posixpath.normpath(posixpath.join(name, "..", relative))) not in found:
                found.append(needed)
    return tuple(found[1:])
