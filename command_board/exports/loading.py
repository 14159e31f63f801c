"""Loads a writer on first use, since ReportLab and Pillow take memory that a board does not need."""

from threading import Lock
from typing import Any

from django.utils.module_loading import import_string

# Two threads that enter a package with circular imports at once can be given half-loaded modules.
_one_at_a_time = Lock()


def load(name: str) -> Any:
    """`name` is dotted, and within this package."""
    with _one_at_a_time:
        return import_string(f"{__package__}.{name}")
