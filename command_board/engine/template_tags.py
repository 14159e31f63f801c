"""Times, entries and choices as the board's templates write them."""

import json
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django import template
from django.template.loader import render_to_string
from django.utils import timezone

from accountability.crews.places import place_label
from fireground.profile import Profile

register = template.Library()
HALF_A_YEAR = 182


@register.simple_tag(takes_context=True)
def clock(context: template.Context, moment: datetime, pattern: str = "%H:%M") -> str:
    """The department's time, with the date if it is not the day of dispatch, and the year if far off."""
    local = timezone.localtime(moment)
    day = context.get("day")
    year = f", {local.year}" if day and abs(local.date() - day).days > HALF_A_YEAR else ""
    date = "" if local.date() == day else f"{local:%b} {local.day}{year} "
    return date + local.strftime(pattern)


@register.filter
def instant(moment: datetime | None) -> str:
    """Milliseconds since 1970, for the browser's clocks."""
    return str(round(moment.timestamp() * 1000)) if moment else ""


@register.filter
def as_json(value: Any) -> str:
    """JSON for an attribute. The result is not marked safe, so it is escaped like any other text."""
    return json.dumps(value, separators=(",", ":"))


@register.filter
def points(corners: Iterable[tuple[float, float]]) -> str:
    """For the `points` of an SVG line."""
    return " ".join(f"{x},{y}" for x, y in corners)


@register.simple_tag
def entry(kind: str, **fields: Any) -> str:
    """The JSON of an entry, for `data-record` or `data-entry`."""
    return as_json(
        {"kind": kind} | {name: value for name, value in fields.items() if value not in (None, "")}
    )


@register.filter
def place(name: str | None, profile: Profile | None = None) -> str:
    return place_label(name or "", profile)


@register.inclusion_tag("controls/ticks.html")
def ticks(legend: str, name: str, choices: Any, typed: str = "") -> dict[str, Any]:
    """Checkboxes, plus a text box named `typed` for other words. Together they make one text value."""
    return {"legend": legend, "name": name, "choices": choices, "typed": typed}


@register.inclusion_tag("controls/chips.html")
def chips(legend: str, name: str, choices: Any, read_as: str = "text", chosen: str = "") -> dict[str, Any]:
    """One choice of several. `choices` is a mapping, a sequence, or a string such as `a=Label A|b`."""
    return {"legend": legend, "name": name, "choices": pairs(choices), "read_as": read_as, "chosen": chosen}


@register.filter
def pairs(choices: Any) -> list[tuple[Any, Any]]:
    if isinstance(choices, str):
        return [(each.partition("=")[0], each.rpartition("=")[2]) for each in choices.split("|")]
    return list(choices.items()) if hasattr(choices, "items") else [(each, each) for each in choices]


@register.simple_block_tag
def sheet(content: str, name: str, title: str, dock: str = "main") -> str:
    """A panel over part of the board. It is always in the page, so it opens at once, even offline."""
    context = {"content": content, "name": name, "title": title, "dock": dock}
    return render_to_string("controls/sheet.html", context)
