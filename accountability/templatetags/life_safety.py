"""The MAYDAY and evacuation worksheets that a tablet shows before the server has answered."""

from typing import Any, Literal

from django import template

from accountability.evacuation.screen import blank_order
from accountability.mayday.screen import blank_card
from accountability.steps.rules import Checklists

register = template.Library()


@register.inclusion_tag("mayday/worksheet.html")
def blank_mayday(checklists: Checklists) -> dict[str, Any]:
    return blank_card(checklists) | {"here": "", "profile": None}


@register.inclusion_tag("evacuation/blank_order.html")
def blank_checklist(checklists: Checklists, kind: Literal["evacuation", "withdrawal"]) -> dict[str, Any]:
    return blank_order(checklists, kind) | {"here": ""}
