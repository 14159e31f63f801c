"""The board's own parts: the header, the scene with its tiles, alerts, benchmarks and the log."""

from command_board.screen import (
    alerts,
    benchmarks,
    checklists,
    command,
    header,
    member_tags,
    notices,
    requesting,
    scene,
    suggestions,
    tiles,
    worksheet,
)

__all__ = [
    "alerts",
    "benchmarks",
    "checklists",
    "command",
    "header",
    "member_tags",
    "notices",
    "requesting",
    "scene",
    "suggestions",
    "tiles",
    "worksheet",
]
