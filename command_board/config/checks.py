"""System checks. `serve` runs these before it listens."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.checks import Error

from command_board.engine.slots import slot_faults


def check_slots(**_options: Any) -> list[Error]:
    backends: list[dict[str, Any]] = settings.TEMPLATES
    return [
        Error(fault, obj=f"{file}:{line}", id="command_board.E001")
        for backend in backends
        for folder in backend.get("DIRS", ())
        for file in sorted(Path(folder).rglob("*.html"))
        for line, fault in slot_faults(file.read_text(encoding="utf-8"))
    ]
