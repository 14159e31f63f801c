"""The build hook that fills static/vendor/ and static/bundled/, for a wheel or an editable install."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

sys.path.insert(0, str(Path(__file__).parent))

from scripts.bundle.building import bundle
from scripts.vendor.filling import fill


class VendorHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, _version: str, _build_data: object) -> None:
        for warning in (*fill(Path(self.root)), *bundle(Path(self.root))):
            self.app.display_warning(warning)
            _tell_the_terminal(warning)


def _tell_the_terminal(warning: str) -> None:
    """pip hides all that a build prints, unless the build fails."""
    if not sys.stderr.isatty():
        with suppress(OSError), Path("CONOUT$" if os.name == "nt" else "/dev/tty").open("w") as terminal:
            terminal.write(f"\nWARNING: {warning}\n")
