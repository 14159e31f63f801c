"""Installs the product outside the checkout, serves it, and fetches the login page and every static file.

It fails if the build could not fetch the Python that tablets run.

Usage: python -m scripts.check_install [REQUIREMENT]
With no requirement (such as git+file:///path/to/checkout), it builds a wheel and installs that.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import tomllib
import urllib.request
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
NOT_INHERITED = ("DATABASE_URL", "REDIS_URL", "COMMAND_BOARD_TLS", "PYTHONPATH")


def build_wheel(scratch):
    command = [sys.executable, "-m", "build", "--quiet", "--wheel", "--outdir", scratch, CHECKOUT]
    subprocess.run(command, check=True)
    return next(scratch.glob("*.whl"))


def install(requirement, scratch):
    """Returns the folder of the new environment's programs."""
    venv.create(scratch / "venv", with_pip=True)
    programs = scratch / "venv" / ("Scripts" if os.name == "nt" else "bin")
    options = ["--quiet", "--disable-pip-version-check", "--no-compile", "-c", CHECKOUT / "constraints.txt"]
    subprocess.run([programs / "pip", "install", *options, requirement], check=True)
    return programs


def check_files(installed):
    """The build silently drops whatever .gitignore matches, so compare with the checkout."""
    for name in (*own_files("templates"), *own_files("static")):
        assert (installed / name).exists(), f"{name} was not installed."


def own_files(folder):
    names = (path.relative_to(CHECKOUT).as_posix() for path in (CHECKOUT / folder).rglob("*.*"))
    return [name for name in names if not name.startswith("static/vendor/")]


def check_libraries(installed):
    vendor = installed / "static" / "vendor"
    manifest = json.loads((vendor / "manifest.json").read_bytes())
    for library in tomllib.loads((CHECKOUT / "vendor.toml").read_text("utf-8")):
        assert "files" in manifest[library], manifest[library]["missing"]
        names = manifest[library]["files"]
        assert any(name.startswith("licences/") for name in names), f"{library} came with no licence."
        for name in names:
            assert (vendor / library / name).exists(), f"{library}/{name} was not installed."


def check_pages(url):
    assert b'name="password"' in DIRECT.open(f"{url}accounts/login/", timeout=30).read()
    worker = DIRECT.open(f"{url}worker.js", timeout=30).read().decode()
    engine = json.loads(re.search(r"\{.*\}", worker)[0])["engine"]
    assert any(path.endswith(".wasm") for path in engine), "The installed server offers tablets no engine."
    for path in (*own_files("static"), *engine):
        DIRECT.open(url + path.lstrip("/"), timeout=30).read()


def check_serving(programs, scratch):
    env = {name: value for name, value in os.environ.items() if name not in NOT_INHERITED}
    env["COMMAND_BOARD_DATA"] = str(scratch / "data")
    command = [programs / "command-board", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=scratch, env=env, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())
            assert address, "The installed server did not start."
            check_pages(address[0])
        finally:
            server.kill()


def main(requirement=None):
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        programs = install(requirement or build_wheel(scratch), scratch)
        installed = next((scratch / "venv").glob("**/site-packages/command_board"))
        check_files(installed)
        check_libraries(installed)
        check_serving(programs, scratch)
    print("Installed outside the checkout, Command Board serves its pages, static files and engine.")


if __name__ == "__main__":
    main(*sys.argv[1:])
