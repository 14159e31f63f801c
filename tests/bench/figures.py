"""How much work a run does, and what it reports."""

import math
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Scale:
    entries: int = 2000
    many_entries: int = 20_000
    screens: int = 50
    # Entries timed for each side of a comparison. 300 hold a roll call, or two.
    samples: int = 300
    # Repeats of what is slower, or changes the incident.
    repeats: int = 20
    incidents: int = 20
    soak_seconds: int = 300
    # Of incidents that open and close: the entries in all, and how many of each one's are posted.
    turnover_entries: int = 50_000
    turnover_posted: int = 200
    history: int = 50_000
    cad_calls: int = 300
    addresses: int = 60_000
    # Hydrants, and as many addresses, to search among.
    map_rows: int = 200_000


@dataclass(frozen=True)
class Row:
    measure: str
    target: str
    measured: str
    # None where there is no target.
    met: bool | None = None

    def __str__(self):
        verdict = {True: "Met", False: "**Missed**", None: ""}[self.met]
        return f"| {self.measure} | {self.target} | {self.measured} | {verdict} |"


def p95(values):
    return sorted(values)[math.ceil(len(values) * 0.95) - 1]


def spread(milliseconds):
    return f"median {median(milliseconds):.0f} ms, worst {max(milliseconds):.0f} ms"


def times(ours, theirs):
    return f"{ours / theirs:.2f} × ({ours:.1f} ms against {theirs:.1f})"
