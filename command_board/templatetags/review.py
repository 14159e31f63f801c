"""Lengths of time, and links to a moment of the replay."""

from datetime import datetime

from django import template
from django.urls import reverse

from command_board.review.moments import in_a_link, length_in_words

register = template.Library()
register.filter("lasting", length_in_words)


@register.simple_tag(takes_context=True)
def replay_at(context: template.Context, moment: datetime) -> str:
    return f"{reverse('review:replay', args=[context['incident'].pk])}?at={in_a_link(moment)}"
