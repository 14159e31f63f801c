"""Finds slots that `fill_slots` would miss, or whose content a push would never update."""

import re
from collections.abc import Iterator

_COMMENT = re.compile(r"\{#.*?#\}")
_ATTRIBUTE = re.compile(r"""(?<![\w\[-])data-slot=("[^"]*"|'[^']*'|[^\s>]*)(\s*>)?(\s*</)?""")
_NAME = re.compile(r'"(?:[\w-]|\{\{.*?\}\})+"')
# The replay's caption is written by its template, and is a slot only so that each frame replaces it.
_FILLED_BY_TEMPLATE = {'"caption"'}


def slot_faults(template: str) -> Iterator[tuple[int, str]]:
    """The line number of each mistake, with a sentence about it."""
    template = _COMMENT.sub("", template)
    for found in _ATTRIBUTE.finditer(template):
        name, is_last, is_empty = found.groups()
        line = template.count("\n", 0, found.start()) + 1
        if not _NAME.fullmatch(name):
            yield line, f"data-slot={name} needs a name of letters, digits and hyphens, in double quotes."
        elif not is_last:
            yield line, f"data-slot={name} must be its element's last attribute."
        elif not is_empty and name not in _FILLED_BY_TEMPLATE:
            yield line, f"data-slot={name} must be on an empty element."
