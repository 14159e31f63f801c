"""Renders fragments, and sets them into a page. First load and push share every template."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.html import format_html

from fireground.screen import Fragment

# Users' text is escaped, so it cannot hold the quote and bracket that this looks for.
SLOT = re.compile(r'data-slot="([\w-]+)"\s*>')


class Shown(NamedTuple):
    """What a browser is told of a fragment."""

    slot: str
    html: str


class Drawn(NamedTuple):
    fragment: Fragment
    shown: Shown

    @property
    def html(self) -> str:
        return self.shown.html

    def for_wire(self) -> dict[str, str]:
        return self.shown._asdict()


Drawing = Mapping[str, Drawn]


def draw(fragments: Iterable[Fragment], shared: Mapping[str, Any], before: Drawing) -> Drawing:
    """Renders only the fragments that differ from `before`."""
    drawing = {}
    for fragment in fragments:
        old = before.get(fragment.id)
        if old and old.fragment is fragment:
            drawing[fragment.id] = old
        elif old and old.fragment == fragment:
            # Keep the newer of the two equal fragments, so that the next comparison is by identity.
            drawing[fragment.id] = Drawn(fragment, old.shown)
        else:
            drawing[fragment.id] = Drawn(fragment, Shown(fragment.slot, render(fragment, shared)))
    return drawing


def render(fragment: Fragment, shared: Mapping[str, Any]) -> str:
    here = format_html('id="{}" data-order="{}"', fragment.id, " ".join(map(str, fragment.order)))
    return render_to_string(fragment.template, {**shared, **fragment.context, "here": here}).strip()


def fill_slots(html: str, drawing: Drawing) -> str:
    """Puts each fragment in its slot. A slot is an empty element whose last attribute is `data-slot`."""
    slots = defaultdict(list)
    for drawn in sorted(drawing.values(), key=lambda each: (each.fragment.order, each.fragment.id)):
        slots[drawn.fragment.slot].append(drawn.html)

    def filled(markup: str) -> str:
        return SLOT.sub(lambda slot: slot[0] + "".join(map(filled, slots[slot[1]])), markup)

    return filled(html)
