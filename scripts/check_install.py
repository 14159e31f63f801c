"""Installs the product outside the checkout, serves it, and fetches the login page and every static file.

It fails if the build could not fetch the Python that tablets run. Then it installs again, with the lowest
versions that pyproject.toml allows, and works a board on those.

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
from contextlib import contextmanager
from pathlib import Path

from scripts.check_board import METRICS_TOKEN, check_board

CHECKOUT = Path(__file__).resolve().parent.parent
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
NOT_INHERITED = ("DATABASE_URL", "REDIS_URL", "PYTHONPATH")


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


def install_lowest(requirement, scratch):
    """With h2 beside them, which makes Daphne offer an HTTP/2 that `serve` must not."""
    venv.create(scratch / "venv")
    programs = scratch / "venv" / ("Scripts" if os.name == "nt" else "bin")
    # Only what is named on this command line counts as direct.
    allowed = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    options = ["--quiet", "--python", scratch / "venv", "--resolution", "lowest-direct"]
    command = [sys.executable, "-m", "uv", "pip", "install", *options, requirement, *allowed]
    subprocess.run([*command, "h2>=4.1", "priority>=1.3,<2"], check=True)
    return programs


def check_files(installed):
    """The build silently drops whatever .gitignore matches, so compare with the checkout."""
    for name in (*own_files("templates"), *own_files("static")):
        assert (installed / name).exists(), f"{name} was not installed."


def own_files(folder):
    names = (path.relative_to(CHECKOUT).as_posix() for path in (CHECKOUT / folder).rglob("*.*"))
    return [name for name in names if not name.startswith(("static/vendor/", "static/bundled/"))]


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
    assert "/js/bundle.js" in worker, "The installed server does not send its scripts bundled."
    for path in (*own_files("static"), *engine):
        DIRECT.open(url + path.lstrip("/"), timeout=30).read()


@contextmanager
def serving(programs, scratch, *options):
    """Gives the server's address, and a function that runs another command beside it."""
    env = {
        name: value
        for name, value in os.environ.items()
        if name not in NOT_INHERITED and not name.startswith("COMMAND_BOARD_")
    }
    env |= {"COMMAND_BOARD_DATA": str(scratch / "data"), "COMMAND_BOARD_BACKUPS": "off"}
    env["COMMAND_BOARD_METRICS_TOKEN"] = METRICS_TOKEN
    program, how = programs / "command-board", {"cwd": scratch, "env": env, "text": True}

    def run(*arguments, stdin=""):
        return subprocess.check_output([program, *arguments], input=stdin, **how)

    command = [program, "serve", "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, **how) as server:
        try:
            address = re.search(r"https?://\S+", server.stdout.readline())
            assert address, "The installed server did not start."
            yield address[0], run
        finally:
            server.kill()


def check_serving(programs, scratch):
    with serving(programs, scratch) as (url, _run):
        check_pages(url)


def check_lowest(requirement, scratch):
    programs = install_lowest(requirement, scratch)
    with serving(programs, scratch, "--lan", "--host", "127.0.0.1") as (url, run):
        check_board(url, scratch / "data", run)
    # Only a county's settings load these.
    imports = "import authlib.integrations.django_client, joserfc, channels_redis.pubsub, psycopg_pool"
    subprocess.run([programs / "python", "-c", imports], check=True)


def main(requirement=None):
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        requirement = requirement or build_wheel(scratch)
        programs = install(requirement, scratch)
        installed = next((scratch / "venv").glob("**/site-packages/command_board"))
        check_files(installed)
        check_libraries(installed)
        check_serving(programs, scratch)
        print("Installed outside the checkout, Command Board serves its pages, static files and engine.")
        check_lowest(requirement, scratch / "lowest")
        print("On the lowest versions allowed, it serves a live board over HTTPS.")


if __name__ == "__main__":
    main(*sys.argv[1:])
