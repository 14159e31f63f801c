"""Each evacuation and withdrawal that was ordered."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal


@dataclass(frozen=True)
class Order:
    id: str
    kind: Literal["evacuation", "withdrawal"]
    at: datetime
    by: str
    rolls_before: int
    # The crews that were told to withdraw. Empty means all of them.
    units: tuple[str, ...] = ()
    to: str | None = None
    # A withdrawal was still under way when this evacuation was ordered.
    escalated: bool = False
    mode_declared: bool = False


@dataclass(frozen=True)
class Orders:
    given: tuple[Order, ...] = ()

    @property
    def latest(self) -> Order | None:
        return self.given[-1] if self.given else None
