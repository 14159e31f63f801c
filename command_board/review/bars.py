"""Lays out the trends' bar charts for their SVG templates."""

from collections.abc import Sequence
from math import ceil
from typing import Any

WIDTH, TALLEST, MOST_LABELS, WIDEST_COLUMN = 1060, 130, 13, 56
LONGEST, ROW = 620, 24


def columns(
    figures: Sequence[tuple[str, int | None]], *, full: int = 0, unit: str = ""
) -> list[dict[str, Any]]:
    """Upright bars through time. None, where there was nothing to measure, draws no bar and no figure."""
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


def rows(figures: Sequence[tuple[str, float, str, bool]]) -> dict[str, Any]:
    """Level bars, each given as its name, its size, its words, and whether it is solid or hollow."""
    most = max([1.0, *(size for _, size, _, _ in figures)])
    bars = [
        {"name": name, "y": n * ROW, "width": round(size / most * LONGEST), "words": words, "solid": solid}
        for n, (name, size, words, solid) in enumerate(figures)
    ]
    return {"bars": bars, "height": len(bars) * ROW}
