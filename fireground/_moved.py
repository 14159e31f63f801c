"""Keeps released import paths working. `_moved_table` says where each module went."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from fireground._moved_table import MOVED, RENAMED


def _look_up(old: str, name: str) -> Any:
    path = f"{old}.{name}"
    if path in MOVED:
        return import_module(path)
    if path in RENAMED:
        module, _, new_name = RENAMED[path].rpartition(".")
        return getattr(import_module(module), new_name)
    homes = [vars(import_module(new)) for new in MOVED[old]]
    if name == "__all__":
        return [each for home in (vars(sys.modules[old]), *homes) for each in home if each[0] != "_"]
    for home in homes:
        if name in home and not name.startswith("__"):
            return home[name]
    raise AttributeError(f"module {old!r} has no attribute {name!r}")


class _OldPaths:
    """An import hook for old paths.

    It makes a stand-in for a module that is gone, and lets a split module find the names that moved out.
    """

    def find_spec(self, name: str, path: Sequence[str] | None, _target: object = None) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        still_there = PathFinder.find_spec(name, path)
        # An upgraded checkout may keep an old package's folder for `__pycache__`. Such a folder has no
        # loader.
        if still_there and still_there.loader:
            still_there.loader_state, still_there.loader = still_there.loader, self  # type: ignore[assignment]
            return still_there
        is_package = any(other.startswith(f"{name}.") for other in MOVED)
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old, spec = module.__name__, module.__spec__
        if spec and spec.loader_state:
            module.__loader__ = spec.loader = spec.loader_state
            spec.loader_state.exec_module(module)
        else:
            # Importing a module declares its kinds of entry, and a program may count on that.
            for new in MOVED[old]:
                import_module(new)
        vars(module)["__getattr__"] = lambda name: _look_up(old, name)


def install() -> None:
    sys.meta_path.insert(0, _OldPaths())
