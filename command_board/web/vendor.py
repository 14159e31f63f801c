"""The libraries that the build put in static/vendor/, as its manifest lists them.

Each has a version of its own in its address, so an upgrade of the product does not download it again.
"""

import json
from functools import cache
from typing import Any

from django.conf import settings

ADVICE = (
    "To get it, let npm and pip reach their registries and install Command Board again with "
    "“--force-reinstall --no-cache-dir”, or in a checkout run “python -m scripts.vendor”. Then restart it."
)


@cache
def manifest() -> dict[str, Any]:
    try:
        return dict(json.loads((settings.ASSETS_DIR / "static" / "vendor" / "manifest.json").read_bytes()))
    except (OSError, ValueError):
        return {}


def lack(library: str) -> str | None:
    """Why the library is not here, or None if it is."""
    listed = manifest().get(library, {"missing": f"This installation lacks static/vendor/{library}."})
    return str(listed["missing"]) if "missing" in listed else None


def address(library: str, name: str = "") -> str:
    return f"{settings.STATIC_URL}{manifest()[library]['version']}/vendor/{library}/{name}"


def addresses(library: str) -> list[str]:
    """The address of each file that a browser needs from this library."""
    names = manifest().get(library, {}).get("files", ())
    return [address(library, name) for name in names if not name.startswith("licences/")]


def is_current(path: str) -> bool:
    """Whether this is a library's address as it is now, so that its content can never change."""
    return any(path.startswith(address(library)) for library in manifest() if not lack(library))
