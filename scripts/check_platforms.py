"""Checks that each supported laptop can install Command Board from wheels alone, with no compiler.

Usage: python -m scripts.check_platforms
"""

import os
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
# docs/running.md lists these.
PLATFORMS = (
    "x86_64-pc-windows-msvc",
    "aarch64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-manylinux_2_34",
    "aarch64-manylinux_2_34",
)
PYTHONS = ("3.11", "3.14")


def fault(platform, python):
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))
    wanted = "\n".join([*project["project"]["dependencies"], *project["build-system"]["requires"]])
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--quiet", "--only-binary", ":all:"]
    command += ["-c", CHECKOUT / "constraints.txt", "--python-platform", platform, "--python-version", python]
    env = os.environ | {"MACOSX_DEPLOYMENT_TARGET": "14.0" if platform.startswith("aarch64") else "13.0"}
    done = subprocess.run(command, input=wanted, env=env, capture_output=True, text=True, check=False)
    return f"{platform}, Python {python}:\n{done.stderr}" if done.returncode else ""


def main():
    with ThreadPoolExecutor(len(PLATFORMS)) as pool:
        faults = "".join(pool.map(lambda pair: fault(*pair), product(PLATFORMS, PYTHONS)))
    if faults:
        sys.exit(faults)
    print(f"Every dependency has a wheel for {len(PLATFORMS)} platforms, on Python {' and '.join(PYTHONS)}.")


if __name__ == "__main__":
    main()
