"""The board's life-safety sheets, and the page for entry control."""

from accountability.screen import (
    crews,
    door,
    evacuation,
    facts,
    mayday,
    missing,
    nearest,
    par,
    remedies,
    standby,
)

__all__ = [
    "crews",
    "door",
    "evacuation",
    "facts",
    "mayday",
    "missing",
    "nearest",
    "par",
    "remedies",
    "standby",
]
