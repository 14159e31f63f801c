"""Carries what an entry's author had seen into a journal that numbers the same entries differently."""

from collections.abc import Mapping
from typing import Any


class Renumbering:
    def __init__(self) -> None:
        # Runs of entries that are consecutive in both journals, as (their first seq, their last, the shift).
        self._runs: list[tuple[int, int, int]] = []

    def add(self, theirs: int, ours: int) -> None:
        """Maps one of their seqs to ours. Call it in the order of their seqs."""
        first = self._runs.pop()[0] if self._runs and self._runs[-1][2] == ours - theirs else theirs
        self._runs.append((first, theirs, ours - theirs))

    def sight(self, marks: Mapping[str, Any]) -> dict[str, Any]:
        """The marks `seen` and `unseen`, in our numbers."""
        if "seen" not in marks:
            return {}
        gaps = marks.get("unseen", [])
        starts, ends = [1, *(gap[1] + 1 for gap in gaps)], [*(gap[0] - 1 for gap in gaps), marks["seen"]]
        spans = sorted(
            (max(start, first) + shift, min(end, last) + shift)
            for start, end in zip(starts, ends, strict=True)
            for first, last, shift in self._runs
            if max(start, first) <= min(end, last)
        )
        seen, unseen = 0, []
        for start, end in spans:
            if start > seen + 1:
                unseen.append([seen + 1, start - 1])
            seen = end
        return {"seen": seen} | ({"unseen": unseen} if unseen or gaps else {})
