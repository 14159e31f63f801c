"""Loads templates without their indentation, so that markup written for a reader costs no bytes in a push."""

import re

from django.template import Origin
from django.template.loaders import filesystem

_INDENT = re.compile(r"^[ \t]+", re.MULTILINE)
_SILENT = r"(?:\{% (?:load|if|elif|else|endif|for|empty|endfor|with|endwith)\b[^%\n]*%\}|\{#[^\n]*?#\})"
_SILENT_LINE = re.compile(rf"^({_SILENT}*)\n", re.MULTILINE)
# The formatter puts an empty list's end tag on a line of its own, where `:empty` would no longer match it.
_EMPTY_ELEMENT = re.compile(r"(<(\w+)\b[^<>]*>)\n(?=</\2>)")


class Loader(filesystem.Loader):
    """Keeps line breaks, which show as spaces, except after a line that holds only control tags."""

    def get_contents(self, origin: Origin) -> str:
        flush = _SILENT_LINE.sub(r"\1", _INDENT.sub("", super().get_contents(origin)))
        return _EMPTY_ELEMENT.sub(r"\1", flush)
