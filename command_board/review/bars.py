"""Lays out the trends' bar charts for their SVG templates."""

from collections.abc import Sequence
from math import ceil
from typing import Any

WIDTH, TALLEST, MOST_LABELS, WIDEST_COLUMN = 1060, 130, 13, 56


def _columns(figures: Sequence[tuple[str, int | None]], full: int, unit: str) -> list[dict[str, Any]]:
    """Vertical bars over time. A value of None draws no bar and no figure."""
    most = max(full, 1, *(figure or 0 for _, figure in figures))
    pitch, every = (WIDTH - 40) / len(figures), ceil(len(figures) / MOST_LABELS)
    width = round(min(pitch * 0.7, WIDEST_COLUMN), 1)
    return [
        {
            "name": name,
            "named": n % every == 0,
            "figure": "" if figure is None else f"{figure:,}{unit}",
            "middle": round(20 + pitch * (n + 0.5), 1),
            "x": round(-width / 2, 1),
            "width": width,
            "height": round((figure or 0) / most * TALLEST),
        }
        for n, (name, figure) in enumerate(figures)
    ]


def rows(figures: Sequence[tuple[str, float, str, bool]], full: int = 0) -> list[dict[str, Any]]:
    """Horizontal bars, each given as its name, its size, its words, and whether it is solid."""
    most = max([1, full, *(size for _, size, _, _ in figures)])
    return [
        {"name": name, "percent": round(100 * size / most, 1), "words": words, "solid": solid}
        for name, size, words, solid in figures
    ]


def through_time(
    figures: Sequence[tuple[str, int | None]], *, full: int = 0, unit: str = ""
) -> dict[str, Any]:
    """Columns, and the same as rows for a screen too narrow for them."""
    measured = [(name, figure, f"{figure:,}{unit}", True) for name, figure in figures if figure is not None]
    return {"columns": _columns(figures, full, unit), "rows": rows(measured, full)}
