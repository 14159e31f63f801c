"""Every public function and class of a release imports from its old path, as the same object.

Each line of a `names-*.txt` is a released module and its names. Never remake one.
"""

import ast
import subprocess
import sys
from importlib import import_module
from importlib.machinery import PathFinder
from pathlib import Path

import pytest

from fireground._moved_table import MOVED

HERE = Path(__file__).parent
CHECKOUT = HERE.parents[1]
RELEASED = [line.split() for file in HERE.glob("names-*.txt") for line in file.read_text().splitlines()]
# Importing it installs Twisted's reactor, so it gets a process of its own.
LISTENING = "command_board.serving.listening"


def python(code):
    subprocess.run([sys.executable, "-c", code], cwd=CHECKOUT, check=True)


def test_every_released_name_is_the_object_that_the_product_uses():
    lost = []
    for module, *names in (line for line in RELEASED if line[0] != LISTENING):
        old = import_module(module)
        for name in names:
            homes = [import_module(new) for new in (module, *MOVED.get(module, ()))]
            objects = {id(vars(home)[name]) for home in homes if name in vars(home)}
            if not hasattr(old, name) or objects - {id(getattr(old, name))}:
                lost.append(f"{module}.{name}")
    assert not lost


def test_the_listeners_names_import_too():
    names = next(names for module, *names in RELEASED if module == LISTENING)
    python(f"import django; django.setup(); from {LISTENING} import {', '.join(names)}")


@pytest.mark.parametrize(
    "code",
    [
        "from resources.rules.callsigns import *; CallSign",
        "from accountability.rules import par, SUBJECTS; assert par.subject in SUBJECTS",
        "import command_board.rules; command_board.rules.ledger.Ledger",
    ],
)
def test_an_old_path_works_as_a_programs_first_import(code):
    python(code)


def test_a_name_that_never_existed_is_still_an_error():
    with pytest.raises(ImportError):
        from accountability.rules.mayday import never_existed  # noqa: F401


def is_gone(module):
    *package, name = module.split(".")
    spec = PathFinder.find_spec(name, [str(CHECKOUT.joinpath(*package))])
    return not (spec and spec.loader)


def test_the_projects_own_code_uses_only_new_paths():
    gone, used = set(filter(is_gone, MOVED)), []
    for folder in ("fireground", "resources", "accountability", "command_board", "scripts"):
        for file in (CHECKOUT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(file.read_text())):
                if isinstance(node, ast.ImportFrom):
                    paths = {node.module, *(f"{node.module}.{each.name}" for each in node.names)}
                else:
                    paths = {each.name for each in node.names} if isinstance(node, ast.Import) else set()
                used += [f"{file.name}: {path}" for path in paths & gone]
    assert gone
    assert not used
