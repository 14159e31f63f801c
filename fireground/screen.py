"""What a screen is made of: fragments, each a pure function of the board.

No fragment reads the time. Clocks and deadlines are written as instants, and the browser runs them,
so a fragment is drawn once for all viewers and only again when an entry changes it.
"""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache, wraps
from typing import Any

from fireground.alerts import Condition
from fireground.board import Board, derived_all
from fireground.declaring import DeclarationError, refuse_second


@dataclass(frozen=True, slots=True)
class Fragment:
    """One piece of the screen.

    It is rendered again only when `context` changes, so `context` must hold everything that it shows.
    """

    id: str
    # The `data-slot` that it goes in: one of the page's, or one within another fragment.
    slot: str
    template: str
    context: Mapping[str, Any] = field(default_factory=dict)
    order: tuple[float, ...] = (0,)


Part = Callable[[Board], Iterable[Fragment]]


class Screen:
    """A live page of an incident, at /incidents/ID/NAME/. One made `within` another draws its parts too."""

    named: dict[str, "Screen"] = {}

    def __init__(self, name: str, template: str, *, within: "Screen | None" = None) -> None:
        if name in Screen.named:
            raise DeclarationError(f"The screen {name!r} is declared twice. Give one of them another name.")
        self.name, self.template, self.within = name, template, within
        self.parts: list[Part] = []
        Screen.named[name] = self

    def fragments(self, board: Board) -> Iterator[Fragment]:
        if self.within:
            yield from self.within.fragments(board)
        for part in self.parts:
            yield from part(board)

    def part(self, part: Part) -> Part:
        self.parts.append(derived_all(part))
        return part


Noter = Callable[[Board], Iterable[tuple[str, str]]]


class Notes:
    """A few words that any subject may add to a tile or a place. A noter yields (whose, words)."""

    def __init__(self) -> None:
        self.noters: list[Noter] = []

    def add(self, noter: Noter) -> Noter:
        self.noters.append(derived_all(noter))
        return noter

    def on(self, board: Board) -> Mapping[str, list[str]]:
        notes = defaultdict(list)
        for noter in self.noters:
            for whose, words in noter(board):
                notes[whose].append(words)
        return notes


@dataclass(frozen=True)
class Action:
    """A button: it records an entry, opens a sheet with some fields filled in, or selects a crew."""

    label: str
    record: Mapping[str, Any] | None = None
    opens: str | None = None
    fill: Mapping[str, Any] | None = None
    selects: str | None = None


Remedy = Callable[[Board, Condition], Action | tuple[Action, ...]]
# For each alert's code, the action that ends it, or a choice of them.
REMEDIES: dict[str, Remedy] = {}


def _followed_by(find: Remedy, last: Action) -> Remedy:
    @wraps(find)
    def both(board: Board, condition: Condition) -> tuple[Action, ...]:
        own = find(board, condition)
        return (*((own,) if isinstance(own, Action) else own), last)

    return both


def remedy(*codes: str, also: Action | None = None) -> Callable[[Remedy], Remedy]:
    """Gives these alerts their buttons. `also` is one more, which comes last."""

    def keep(find: Remedy) -> Remedy:
        for code in codes:
            refuse_second("remedy for", code, REMEDIES.get(code), find)
            REMEDIES[code] = _followed_by(find, also) if also else find
        return find

    return keep


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """Users' text as a part of an id or a slot's name."""
    return hashlib.sha256(text.encode()).hexdigest()[:10]


BOARD = Screen("board", "board/board.html")
TILE_NOTES = Notes()
PLACE_NOTES = Notes()
