"""What a table's cell can hold."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Words:
    text: str
    bold: bool = False
    struck: bool = False
    small: bool = False


Cell = str | int | Words | tuple[Words, ...] | None
Row = Sequence[Cell]
