"""The static files' addresses, which hold a version of them all so that a browser need never ask again.

The version is a folder in the address, and not a part of each name, because the modules import each other by
relative path. Where the build has bundled a file, its address answers with what stands in for it.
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
    """The product's own. The libraries in vendor/ are large, and have their own versions."""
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
    """What a page may ask for. That leaves out a file in a bundle, unless something else names it too."""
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
