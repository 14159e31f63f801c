"""The board at any moment: as it happened, or as the command post knew it."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache
from threading import Lock
from typing import Any

from cachetools import LRUCache

from command_board.engine.drawing import SLOT, Drawing, Drawn, draw, fill_slots
from command_board.engine.ledger import Ledger
from command_board.engine.log import log_rows
from command_board.engine.screens import shared_context
from command_board.review.facts import as_it_happened
from command_board.review.time_span import end_of, start_of
from fireground.entry import Entry
from fireground.screen import BOARD, Fragment

# The close itself reaches the server a little after the tap.
IN_THE_POST = timedelta(minutes=1)
# Every entry arrives a little after its tap. Only a longer delay than this is pointed out.
PROMPT = timedelta(seconds=5)
NEAR = 8
LANDMARKS = 64


@dataclass(frozen=True)
class Frame:
    ledger: Ledger
    moment: datetime
    # The entries up to the moment, in the order in which they happened.
    entries: list[Entry]
    # How many entries had happened by the moment but had not yet reached the board.
    unheard: int

    def fragments(self) -> Iterator[Fragment]:
        # The ledger of what command knew usually ends at the moment, so its board needs no more folding.
        goes_on = self.ledger.counted and self.ledger.counted[-1].at > self.moment
        yield from BOARD.fragments(self.ledger.board_at(self.moment) if goes_on else self.ledger.board)
        yield from log_rows(self.ledger, reversed(self.entries))


class Replay:
    """Keeps the ledger as it was at landmarks along the journal, so that a step folds only a few entries."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.by_receipt = sorted(ledger.received, key=lambda entry: entry.stamp.recorded_at)
        self.by_time = as_it_happened(ledger)
        self._stride = NEAR * max(4, ledger.seq // (NEAR * LANDMARKS))
        self._landmarks = [Ledger.opening(ledger.first_board)]
        self._recent: LRUCache[int, Ledger] = LRUCache(maxsize=32)
        self._lock = Lock()
        self._drawn: tuple[Mapping[str, Any], Drawing] = ({}, {})

    def extent(self, now: datetime) -> tuple[datetime, datetime]:
        end = end_of(self.ledger, now)
        received = (entry.stamp.recorded_at for entry in self.by_receipt)
        return start_of(self.ledger), max([end, *(at for at in received if at <= end + IN_THE_POST)])

    def known_at(self, moment: datetime) -> Ledger:
        """The ledger of the entries received by then. A mistake shows until the time when it was struck."""
        count = bisect_right(self.by_receipt, moment, key=lambda entry: entry.stamp.recorded_at)
        with self._lock:
            while len(self._landmarks) <= count // self._stride:
                self._landmarks.append(self._on_to(self._landmarks[-1], len(self._landmarks) * self._stride))
            ledger = self._landmarks[count // self._stride]
            for reach in (count - count % NEAR, count):
                nearer = (each for seq, each in self._recent.items() if ledger.seq < seq <= reach)
                ledger = self._on_to(max(nearer, key=lambda each: each.seq, default=ledger), reach)
                self._recent[reach] = ledger
        return ledger

    def _on_to(self, ledger: Ledger, count: int) -> Ledger:
        return ledger.plus(self.by_receipt[ledger.seq : count]) if count > ledger.seq else ledger

    def frame(self, moment: datetime, *, as_known: bool) -> Frame:
        entries = self.by_time[: bisect_right(self.by_time, moment, key=lambda entry: entry.at)]
        heard = [entry for entry in entries if entry.stamp.recorded_at <= moment]
        ledger = self.known_at(moment) if as_known else self.ledger
        unheard = sum(each.stamp.recorded_at > max(moment, each.at + PROMPT) for each in entries)
        return Frame(ledger, moment, heard if as_known else entries, unheard)

    def drawn_into(self, html: str, frame: Frame) -> str:
        shared, (shared_before, before) = shared_context(self.ledger.board), self._drawn
        drawing = _in_view(html, frame.fragments(), shared, before if shared == shared_before else {})
        self._drawn = shared, drawing
        return fill_slots(html, drawing)


def _in_view(html: str, fragments: Iterable[Fragment], shared: Mapping[str, Any], before: Drawing) -> Drawing:
    """Draws only what has a slot to go in. The replay leaves out most of the board's sheets."""
    waiting = defaultdict(list)
    for fragment in fragments:
        waiting[fragment.slot].append(fragment)
    drawing: dict[str, Drawn] = {}
    slots = SLOT.findall(html)
    while slots:
        drawn = draw(waiting.pop(slots.pop(), ()), shared, before)
        drawing |= drawn
        slots.extend(slot for each in drawn.values() for slot in SLOT.findall(each.html))
    return drawing


@lru_cache(maxsize=4)
def replay_of(ledger: Ledger) -> Replay:
    return Replay(ledger)
