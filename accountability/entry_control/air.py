"""Estimates when a cylinder will reach its reserve. The estimate errs on the early side."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from accountability.states.mayday import Reading
from fireground.profile import Section

RATED_PSI = (2216, 3000, 4500, 5500)
OVERFILL = 1.05
# Between two readings closer together than this, the gauge's error outweighs the air used.
SHORTEST_SPAN = timedelta(minutes=1)


@dataclass(frozen=True)
class Air(Section, key="air"):
    cylinder_psi: int = 4500
    low_percent: int = 33
    # Minutes from a full cylinder to the reserve. It is used until two readings give a member's own rate.
    minutes_to_low: int = 19

    def __post_init__(self) -> None:
        self.require_between(1000, 6000, "cylinder_psi")
        self.require_between(1, 90, "low_percent")
        self.require_between(1, 240, "minutes_to_low")

    @property
    def steps(self) -> list[int]:
        """The percentages offered as buttons. The reserve is always one of them."""
        usual = [90, 80, 70, 60, 50, 40, 30, 20, 10]
        nearest = min(usual, key=lambda step: abs(step - self.low_percent))
        return [self.low_percent if step == nearest else step for step in usual]

    def rating(self, psi: int | None) -> int:
        """The full pressure of a cylinder with this reading.

        A low reading may be a part-used cylinder, so the result is never below the department's usual size.
        """
        sizes = (self.cylinder_psi, *(size for size in RATED_PSI if size > self.cylinder_psi))
        return next((size for size in sizes if (psi or 0) <= size * OVERFILL), sizes[-1])

    def reserve(self, cylinder: int) -> int:
        return cylinder * self.low_percent // 100


def _rate(earlier: Reading, later: Reading) -> float:
    span = later.at - earlier.at
    return (earlier.psi - later.psi) / span.total_seconds() if span >= SHORTEST_SPAN else 0


def low_air_at(readings: Sequence[Reading], went_in: datetime, cylinder: int, air: Air) -> datetime:
    reserve = air.reserve(cylinder)
    if not readings:
        return went_in + timedelta(minutes=air.minutes_to_low)
    last = readings[-1]
    usual = (cylinder - reserve) / (air.minutes_to_low * 60)
    fastest = max(_rate(reading, last) for reading in readings)
    return last.at + timedelta(
        seconds=round(max(0, last.psi - reserve) / (fastest if fastest > 0 else usual))
    )
