"""Runs esbuild, unless static/bundled/ was made from the very files that are here."""

import hashlib
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

from scripts.vendor.downloads import PATIENCE, UnavailableError, node
from scripts.vendor.unpacking import files_of

SCRIPT = Path(__file__).with_name("bundle.mjs")
# The WebAssembly build, so that one pin serves every platform.
ESBUILD = {
    "npm": "esbuild-wasm@0.28.2",
    "sha512": "19c715c21bf79a63945501c2426d8ec7fadbcbc9ff12a530bd9c44e8f8df8a4a"
    "eafe55b0f60f565ffbbd1329169e9a2ddcaa3a8f8dba0e041d79adb158a20040",
    "take": ["package.json", "lib/main.js", "bin/esbuild", "wasm_exec*.js", "esbuild.wasm"],
}


def bundle(root: Path) -> list[str]:
    """Returns a warning if it could not. The server then sends the plain files."""
    static = root / "static"
    recipe = _digest(SCRIPT.read_bytes() + Path(__file__).read_bytes())
    if _is_current(static, recipe):
        return []
    try:
        with tempfile.TemporaryDirectory() as scratch:
            made = _run_esbuild(static, Path(scratch))
            listed = json.loads((made / "manifest.json").read_bytes())
            (made / "manifest.json").unlink()
            shutil.rmtree(static / "bundled", ignore_errors=True)
            shutil.copytree(made, static / "bundled")
        # Last, so that a build that is stopped leaves nothing that looks whole.
        (static / "bundled" / "manifest.json").write_text(json.dumps(listed | {"recipe": recipe}), "utf-8")
    except UnavailableError as error:
        return [f"The scripts and styles are not bundled, so a board opens slowly on a weak link: {error}."]
    return []


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _is_current(static: Path, recipe: str) -> bool:
    try:
        listed = json.loads((static / "bundled" / "manifest.json").read_bytes())
        return listed["recipe"] == recipe and all(
            _digest((static / name).read_bytes()) == digest for name, digest in listed["sources"].items()
        )
    except (OSError, ValueError):
        return False


def _run_esbuild(static: Path, scratch: Path) -> Path:
    for name, content in files_of({"packages": [ESBUILD]}).items():
        (scratch / name).parent.mkdir(parents=True, exist_ok=True)
        (scratch / name).write_bytes(content)
    command = [*node("node"), SCRIPT, scratch / "lib" / "main.js", static.resolve(), scratch / "made"]
    try:
        subprocess.run(command, check=True, timeout=PATIENCE)
    except (OSError, subprocess.SubprocessError) as error:
        raise UnavailableError("Node.js could not run esbuild on them") from error
    return scratch / "made"
