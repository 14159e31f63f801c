"""What a tablet needs to run the engine: Pyodide, its libraries, and a zip of the product's own rules."""

import hashlib
import io
import zipfile
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from django.conf import settings

from command_board.web import vendor

_LIBRARIES = ("pyodide", "python")
# The zip is served to anyone, as scripts are. So it holds only rules, and never settings or views.
_PACKAGES = (
    "fireground",
    "resources",
    "accountability",
    "command_board.engine",
    "command_board.incident",
    "command_board.radio",
)
_NEED_A_DATABASE = {"migrations", "models", "models.py"}
_PRODUCT = Path(__file__).resolve().parents[1]


def missing() -> str | None:
    """What this installation lacks and how to get it, or None if tablets can run the engine."""
    lack = next(filter(None, map(vendor.lack, _LIBRARIES)), None)
    return lack and f"{lack} With no link, a tablet can do only the basics. {vendor.ADVICE}"


def for_page() -> dict[str, str] | None:
    """The addresses and version that static/js/engine/python.js starts from."""
    if missing():
        return None
    return {
        "rules": rules_version(),
        "pyodide": vendor.address("pyodide"),
        "libraries": vendor.address("python", "libraries.zip"),
        "native": vendor.address("python", "native.zip"),
        "source": source_address(),
    }


def addresses() -> list[str]:
    """The address of each file that a tablet must keep to start the engine offline."""
    if missing():
        return []
    return [source_address(), *(each for library in _LIBRARIES for each in vendor.addresses(library))]


def source_address() -> str:
    return f"{settings.STATIC_URL}{rules_version()}/source.zip"


@cache
def rules_version() -> str:
    """Changes with any rule, template or shipped profile."""
    parts = (name.encode() + b"\0" + content for name, content in _source().items())
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:12]


@cache
def source_zip() -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in _source().items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return content.getvalue()


@cache
def _source() -> dict[str, bytes]:
    """The zip's files, named as in a wheel. They are read once, so the zip always matches its version."""
    folders = [(package.replace(".", "/"), _folder_of(package), "*.py") for package in _PACKAGES]
    folders += [
        ("command_board/templates", settings.ASSETS_DIR / "templates", "*.html"),
        ("command_board/profiles/shipped", _PRODUCT / "profiles" / "shipped", "*.toml"),
    ]
    paths = {"command_board/__init__.py": _PRODUCT / "__init__.py"} | {
        f"{prefix}/{path.relative_to(folder).as_posix()}": path
        for prefix, folder, pattern in folders
        for path in folder.rglob(pattern)
    }
    return {
        name: paths[name].read_bytes()
        for name in sorted(paths)
        if _NEED_A_DATABASE.isdisjoint(name.split("/"))
    }


def _folder_of(package: str) -> Path:
    spec = find_spec(package)
    assert spec is not None
    return Path(str(spec.origin)).parent
