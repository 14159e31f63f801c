"""What the installation knows that an entry does not say, such as a unit's type on the roster.

It is asked once, at receipt, and stored with the entry, so editing a roster does not rewrite an old fire.
"""

from collections.abc import Callable, Mapping
from typing import Any

from fireground.board import Board
from fireground.entry import Entry

Source = Callable[[Board, Entry], Mapping[str, Any]]
SOURCES: list[Source] = []


def source(ask: Source) -> Source:
    SOURCES.append(ask)
    return ask


def known_about(board: Board, entry: Entry) -> Mapping[str, Any]:
    return {name: facts for ask in SOURCES for name, facts in ask(board, entry).items() if facts}
