"""The MAYDAY and evacuation sheets that a tablet shows before the server has answered."""

from typing import Any, Literal

from django import template

from accountability.rules.checklists import Checklists
from accountability.screen.evacuation import blank_order
from accountability.screen.mayday import blank_card

register = template.Library()


@register.inclusion_tag("accountability/mayday.html")
def blank_mayday(checklists: Checklists) -> dict[str, Any]:
    return blank_card(checklists) | {"here": "", "profile": None}


@register.inclusion_tag("accountability/blank_order.html")
def blank_checklist(checklists: Checklists, kind: Literal["evacuation", "withdrawal"]) -> dict[str, Any]:
    return blank_order(checklists, kind) | {"here": ""}
