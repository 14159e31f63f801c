"""The MAYDAY sheet that a tablet shows before the server has answered."""

from typing import Any

from django import template

from accountability.rules.checklists import Checklists
from accountability.screen.mayday import blank_card

register = template.Library()


@register.inclusion_tag("accountability/mayday.html")
def blank_mayday(checklists: Checklists) -> dict[str, Any]:
    return blank_card(checklists) | {"here": ""}
