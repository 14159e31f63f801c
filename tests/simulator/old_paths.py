"""Lets the simulator import today's module paths from a checkout in which the modules had not yet moved."""

import runpy
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

# Read by its path, because `fireground` is the other checkout's package.
_MOVED = runpy.run_path(str(Path(__file__).parents[2] / "fireground" / "_moved_table.py"))["MOVED"]
# The journal kept this module, as a thin layer over the engine's.
_MOVED |= {"command_board.journal.intake": ("command_board.engine.intake",)}


class OldPaths:
    """An import hook for the modules that the other checkout lacks."""

    def find_spec(self, name, path, _target=None):
        olds = [old for old, homes in _MOVED.items() if name in homes and old != name]
        is_package = any(new.startswith(f"{name}.") for homes in _MOVED.values() for new in homes)
        if not (olds or is_package) or PathFinder.find_spec(name, path):
            return None
        return ModuleSpec(name, self, loader_state=olds, is_package=is_package)

    def create_module(self, _spec):
        return None

    def exec_module(self, module):
        olds = [import_module(old) for old in module.__spec__.loader_state]
        if len(olds) == 1 and not hasattr(module, "__path__"):
            # The module itself and not a copy, so that patching it takes effect.
            sys.modules[module.__name__] = olds[0]
            return
        for old in olds:
            vars(module).update({name: value for name, value in vars(old).items() if name[:2] != "__"})
