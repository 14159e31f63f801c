"""The files that a tablet keeps, so that a board opens with no link."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.templatetags.static import static


def _files() -> dict[str, bytes]:
    return {
        static(Path(name).as_posix()): Path(storage.path(name)).read_bytes()
        for finder in finders.get_finders()
        for name, storage in finder.list([".*"])
        # Of htmx's several builds, a page loads only a minified one.
        if not name.startswith("django_htmx") or name.endswith(".min.js")
    }


@cache
def release() -> dict[str, Any]:
    """Their addresses, and a version that changes with any of them, which makes tablets fetch them again."""
    files = dict(sorted(_files().items()))
    return {"files": list(files), "version": hashlib.sha256(b"".join(files.values())).hexdigest()[:12]}
