from django import template
from django.templatetags.static import static
from django.utils.html import format_html, format_html_join

from command_board.web.assets import imported_by

register = template.Library()


@register.simple_tag
def module(name: str) -> str:
    """A script tag, with a preload for each import. Otherwise each level of imports costs a round trip."""
    needed = ((static(each),) for each in imported_by(name))
    preloads = format_html_join("", '<link rel="modulepreload" href="{}">', needed)
    return format_html('<script type="module" src="{}"></script>{}', static(name), preloads)
