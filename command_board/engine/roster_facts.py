"""What the installation knows that an entry does not say, such as a unit's type on the roster.

These facts are looked up once, when the entry arrives, and stored with it. Editing a roster therefore does
not change a past incident.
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
