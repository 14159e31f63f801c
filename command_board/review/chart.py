"""Lays the timeline out for its SVG template."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.utils import timezone
from django.utils.text import Truncator

from accountability.crews.places import place_label
from command_board.review.markers import Marker
from command_board.review.timeline import STATES, Span, Timeline
from fireground.profile import Profile
from fireground.words import phrase

LEFT, RIGHT, WIDTH = 116, 1030, 1060
LANE, MOST_LANES, ROW, GRAPH = 15, 8, 24, 64
LETTER = 6.4
MOST_TICKS = 12
TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)
# Where labels compete for room, these are placed first.
FIRST = ("mayday", "evacuation", "hazard", "mode", "par")


@dataclass(frozen=True)
class Scale:
    start: datetime
    end: datetime

    @property
    def length(self) -> timedelta:
        return max(self.end - self.start, timedelta(minutes=1))

    def x(self, at: datetime) -> float:
        return round(LEFT + (at - self.start) / self.length * (RIGHT - LEFT), 1)


def _ticks(scale: Scale) -> Iterator[dict[str, Any]]:
    steps = (timedelta(minutes=minutes) for minutes in TICK_MINUTES)
    days = timedelta(days=scale.length.days // MOST_TICKS + 1)
    step = next((each for each in steps if scale.length / each <= MOST_TICKS), days)
    first = timezone.localtime(scale.start)
    at, day = (
        scale.start + (first.replace(hour=0, minute=0, second=0, microsecond=0) - first) % step,
        first.date(),
    )
    while at <= scale.start + scale.length:
        local = timezone.localtime(at)
        yield {
            "x": scale.x(at),
            "label": phrase(local.date() != day and f"{local:%b} {local.day}", f"{local:%H:%M}"),
        }
        at, day = at + step, local.date()


def _flags(markers: tuple[Marker, ...], scale: Scale) -> list[dict[str, Any]]:
    """Puts each marker's label in the first lane with room. If none has room, only its line is drawn."""
    lanes: list[list[tuple[float, float]]] = [[] for _ in range(MOST_LANES)]
    flags = []
    for marker in sorted(markers, key=lambda each: (*FIRST, each.kind).index(each.kind)):
        x, label = scale.x(marker.at), Truncator(marker.label.partition(":")[0]).chars(26)
        width = len(label) * LETTER * (1.15 if marker.kind in FIRST[:3] else 1) + 8
        leftward = x + width > WIDTH
        low, high = (x - width, x) if leftward else (x, x + width)
        free = (n for n, taken in enumerate(lanes) if all(high < a or b < low for a, b in taken))
        if (lane := next(free, None)) is not None:
            lanes[lane].append((low, high))
        flags.append(
            {
                "marker": marker,
                "x": x,
                "label": "" if lane is None else label,
                "lane": lane or 0,
                "leftward": leftward,
            }
        )
    return flags


def _bar(span: Span, scale: Scale, profile: Profile) -> dict[str, Any]:
    x, width = scale.x(span.start), max(1.0, round(scale.x(span.end) - scale.x(span.start), 1))
    people = f"×{span.people}" if span.people else ""
    said = phrase(people, ", ".join(place_label(place, profile) for place in span.places))
    label = next(words for words in (said, people, "") if not words or len(words) * LETTER + 8 <= width)
    return {"span": span, "x": x, "width": width, "label": label, "words": phrase(STATES[span.state], said)}


def _inside(line: Timeline, scale: Scale, floor: int) -> str:
    most = max(line.most_inside, 1)
    steps = (f"H{scale.x(at)}V{floor - round(count / most * GRAPH, 1)}" for at, count in line.inside)
    return f"M{LEFT} {floor}{''.join(steps)}H{scale.x(line.end)}V{floor}Z"


def timeline_chart(line: Timeline, profile: Profile) -> dict[str, Any]:
    scale = Scale(line.start, line.end)
    flags = _flags(line.markers, scale)
    top = (max((flag["lane"] for flag in flags), default=0) + 1) * LANE + 8
    rows = [
        {"crew": crew, "y": top + n * ROW, "bars": [_bar(span, scale, profile) for span in crew.spans]}
        for n, crew in enumerate(line.crews)
    ]
    graph_top = top + len(rows) * ROW + 14
    floor = graph_top + (GRAPH if line.most_inside else 0)
    shown = {span.state for crew in line.crews for span in crew.spans}
    return {
        "left": LEFT,
        "right": RIGHT,
        "width": WIDTH,
        "top": top,
        "graph_top": graph_top,
        "floor": floor,
        "height": floor + 22,
        "ticks": list(_ticks(scale)),
        "flags": [flag | {"y": top - 8 - (flag["lane"] + 1) * LANE + 2} for flag in flags],
        "rows": rows,
        "inside": _inside(line, scale, floor),
        "most": line.most_inside,
        "legend": {state: label for state, label in STATES.items() if state in shown},
    }
