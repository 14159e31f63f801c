"""The addresses of static files. Each holds a version of them all, so a browser can cache it for good.

The version is a folder in the address, and not a part of each name, because the modules import each other by
relative path. If a file has been bundled, its address returns the stub that stands in for it.
"""

import hashlib
import json
import posixpath
import re
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage

IMPORT = re.compile(r'^import [^"]*"(\.[^"]+)";', re.MULTILINE)
_ANY_IMPORT = re.compile(r'(?:\bfrom |\bimport |\bimport\()"(\.[^"]+)"')


@cache
def files() -> dict[str, Path]:
    """The product's own static files. The libraries in vendor/ are large, and have their own versions."""
    found = {
        Path(name).as_posix(): Path(storage.path(name))
        for finder in finders.get_finders()
        for name, storage in finder.list([".*", "vendor", "bundled"])
        # Of htmx's several builds, a page loads only a minified one.
        if not name.startswith("django_htmx") or name.endswith(".min.js")
    }
    return dict(sorted(found.items()))


@cache
def _bundle() -> dict[str, Any]:
    """The manifest of static/bundled/, or nothing if any file has changed since that was made."""
    try:
        listed = dict(json.loads((_bundled_folder() / "manifest.json").read_bytes()))
        digests = {name: hashlib.sha256(files()[name].read_bytes()).hexdigest() for name in listed["sources"]}
    except (OSError, ValueError, KeyError):
        return {}
    return listed if settings.BUNDLED and digests == listed["sources"] else {}


def _bundled_folder() -> Path:
    return Path(settings.ASSETS_DIR, "static", "bundled")


@cache
def bundled() -> dict[str, Path]:
    """The bundles, and the stubs that stand in for the modules in them. scripts/bundle/ makes these."""
    return {name: _bundled_folder() / name for name in _bundle().get("files", ())}


def _sent(name: str) -> Path:
    return bundled().get(name) or files()[name]


@cache
def version() -> str:
    paths = (*files().values(), *bundled().values())
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:12]


@cache
def worth_keeping() -> list[str]:
    """The files that a page may ask for. A bundled source is left out unless something else names it."""
    inside = _bundle().get("sources", {})
    outside = [name for name in files() | bundled() if name not in inside]
    templates = "".join(path.read_text("utf-8") for path in settings.ASSETS_DIR.glob("templates/**/*.html"))
    named = {
        posixpath.normpath(posixpath.join(name, "..", relative))
        for name in outside
        if name.startswith("js/")
        for relative in _ANY_IMPORT.findall(_sent(name).read_text("utf-8"))
    }
    return outside + [name for name in inside if name in named or name in templates]


class VersionedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        return super().url(f"{version()}/{name}")


@cache
def imported_by(module: str) -> tuple[str, ...]:
    """Every module that this one needs, however indirectly."""
    found = [module]
    for name in found:
        for relative in IMPORT.findall(_sent(name).read_text("utf-8")):
            if (needed := posixpath.normpath(posixpath.join(name, "..", relative))) not in found:
                found.append(needed)
    return tuple(found[1:])
