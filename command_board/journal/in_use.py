"""What a process keeps in memory for the incidents being worked, and lets go of afterwards."""

import time
from collections.abc import Hashable
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class InUse(Generic[Key, Value]):
    """Keeps a value until it has gone unused for its own time. The caller holds a lock.

    The `spare` latest outlast their time, for whoever pauses over a review. There are never more than `most`.
    """

    def __init__(self, *, spare: int, most: int) -> None:
        self.spare, self.most = spare, most
        # Each value with its seconds and its last use, the least recently used first.
        self._held: dict[Key, tuple[Value, float, float]] = {}

    def get(self, key: Key) -> Value | None:
        if key not in self._held:
            return None
        value, seconds, _ = self._held.pop(key)
        self._held[key] = (value, seconds, time.monotonic())
        return value

    def put(self, key: Key, value: Value, seconds: float) -> None:
        now = time.monotonic()
        self._held.pop(key, None)
        self._held[key] = (value, seconds, now)
        idle = [each for each, (_, allowed, used) in self._held.items() if now - used > allowed]
        for each in idle[: max(0, len(idle) - self.spare)]:
            del self._held[each]
        if len(self._held) > self.most:
            del self._held[next(iter(self._held))]
