"""A feed is one screen's latest drawing, shared by everyone in this process who is watching it."""

import asyncio
import json
import math
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from threading import Lock
from typing import Any

from asgiref.sync import sync_to_async
from django.utils import timezone

from command_board.accounts.models import Department
from command_board.database.connections import lasting_connection
from command_board.engine.drawing import Drawing, Shown, draw
from fireground.screen import Fragment

# A screen further behind than this many drawings is sent the whole of the latest.
DRAWINGS_KEPT = 16


@dataclass(frozen=True)
class Reading:
    """What a feed found in the database."""

    # The same version gives the same drawing in every process.
    version: str
    fragments: Iterable[Fragment]
    # Context for every template. When it changes, everything is drawn again.
    shared: Mapping[str, Any] = field(default_factory=dict)
    seq: int = 0
    closed: bool = False
    # The ids of the latest entries, which tell a browser what is no longer pending.
    recorded: tuple[str, ...] = ()
    # The latest stored rows, oldest first, for the engine on a tablet.
    rows: tuple[Mapping[str, Any], ...] = ()


@dataclass(frozen=True)
class Edition:
    reading: Reading
    drawing: Drawing
    # Each fragment's slot and markup, which is all that is kept once there is a later edition.
    shown: Mapping[str, Shown]
    # The update to this edition from each earlier version, written when first asked for.
    updates: dict[str | None, str] = field(default_factory=dict)

    @property
    def version(self) -> str:
        return self.reading.version

    def update_from(self, base: "Edition | None") -> str:
        version = base.version if base else None
        if version not in self.updates:
            self.updates[version] = json.dumps(self._changes(base), separators=(",", ":"))
        return self.updates[version]

    def _changes(self, base: "Edition | None") -> dict[str, Any]:
        old, reading = base.shown if base else {}, self.reading
        changed = [shown._asdict() for name, shown in self.shown.items() if old.get(name) != shown]
        rows = [row for row in reading.rows if base and row["seq"] > base.reading.seq]
        return {
            "base": base and base.version,
            "version": reading.version,
            "seq": reading.seq,
            "recorded": reading.recorded[: reading.seq - base.reading.seq] if base else reading.recorded,
            "fragments": changed,
            "removed": [name for name in old if name not in self.shown],
        } | ({"rows": rows} if rows else {})


class Feed:
    # The channel layer's group that hears when there is something new to read.
    group: str

    def __init__(self) -> None:
        self.editions: tuple[Edition, ...] = ()
        self._read_at = -math.inf
        self._lock = Lock()
        self._reading: asyncio.Future[Edition] | None = None

    def read(self) -> Reading:
        """Must be cheap where nothing has changed: `fragments` is then never iterated."""
        raise NotImplementedError

    def refresh(self) -> Edition:
        with self._lock, timezone.override(Department.current().zone):
            started, reading = time.monotonic(), self.read()
            last = self.editions[-1] if self.editions else None
            if last is None or last.version != reading.version:
                before = last.drawing if last and last.reading.shared == reading.shared else {}
                drawing = draw(reading.fragments, reading.shared, before)
                edition = Edition(reading, drawing, {name: drawn.shown for name, drawn in drawing.items()})
                earlier = (*self.editions[:-1], Edition(last.reading, {}, last.shown)) if last else ()
                self.editions = (*earlier, edition)[-DRAWINGS_KEPT:]
            self._read_at = started
            return self.editions[-1]

    def _refresh_apart(self) -> Edition:
        """Runs on a long-lived worker thread, outside any request."""
        with lasting_connection():
            return self.refresh()

    async def catch_up(self, *, max_age: float = 0, seq: int | None = None) -> None:
        """Waits for a reading no older than `max_age`, or one that has `seq`. All who wait share one read."""
        wanted = time.monotonic() - max_age
        while self._read_at < wanted and not (seq and self.editions and self.editions[-1].reading.seq >= seq):
            if self._reading is None or self._reading.done():
                # Consumers share one thread by default, where a slow read would hold up every other screen.
                self._reading = asyncio.ensure_future(
                    sync_to_async(self._refresh_apart, thread_sensitive=False)()
                )
            await asyncio.shield(self._reading)

    def update_for(self, have: str | None, *, reads_closed: bool) -> tuple[str | None, str]:
        """The version that a screen holding `have` will then hold, and the JSON that takes it there."""
        editions = self.editions
        latest = editions[-1]
        if have == latest.version:
            return have, "null"
        base = next((edition for edition in editions if edition.version == have), None)
        # Whoever was watching sees the incident close. After that it is for commanders only.
        saw_it_close = base is not None and base is editions[-2] and not base.reading.closed
        if latest.reading.closed and not reads_closed and not saw_it_close:
            return have, '{"withheld":true}'
        return latest.version, latest.update_from(base)
