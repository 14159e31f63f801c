"""What the first screen and the board need to know of drills."""

from collections.abc import Mapping
from typing import Any

from django import template

from command_board.accounts.models import User
from command_board.journal.models import Incident
from command_board.practice.controls import state
from command_board.practice.running import end_abandoned, find_drill
from command_board.practice.script import Script, scripts
from fireground.refusals import NotFoundError

register = template.Library()


@register.simple_tag
def drills_on_offer() -> Mapping[str, Script]:
    # There is no scheduler, so abandoned drills are closed when the incident list is drawn.
    end_abandoned()
    return scripts()


@register.simple_tag
def drill_state(incident: Incident, user: User) -> dict[str, Any] | None:
    """None for a drill with no script, such as one started through the API."""
    try:
        return state(find_drill(incident.pk), user)
    except NotFoundError:
        return None
