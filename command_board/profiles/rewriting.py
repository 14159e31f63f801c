"""Changes settings in a profile's text. Its comments, its layout and its other settings stay as they are."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, InlineTable, Table

from command_board.engine.profile_toml import ProfileError, read_tables

# A table's heading, with the blank lines and comments that lead up to it.
_HEADING = re.compile(r"(?m)^((?:[ \t]*(?:#.*)?\n)*)([ \t]*\[[^\[\]\n]+\][ \t]*(?:#.*)?$)?")
_LONGEST_INLINE = 140


def with_value(toml: str, path: Sequence[str], value: Any) -> str:
    table = wanted = read_tables(toml)
    for name in path[:-1]:
        table = table.setdefault(name, {})
        if not isinstance(table, dict):
            raise ProfileError(f"{name}: give settings of its own, as in {{ name = value }}.")
    table[path[-1]] = value
    return rewritten(toml, wanted)


def rewritten(toml: str, wanted: dict[str, Any]) -> str:
    """The text, with the fewest changes that make it parse as `wanted`."""
    toml = toml if toml.endswith("\n") else f"{toml}\n"
    # A new table looks best under its own heading, but TOML forbids that if its parent is written inline.
    for change, headings in ((_by_section, True), (_changed, True), (_changed, False)):
        with suppress(TOMLKitError, ProfileError):
            text = change(toml, wanted, headings)
            if read_tables(text) == wanted:
                return text
    raise ProfileError("The way this part of the profile is written lets it be changed only in its text.")


def _by_section(toml: str, wanted: dict[str, Any], headings: bool) -> str:
    """tomlkit is slow over a whole profile, so it is first given only the sections that change."""
    held = read_tables(toml)
    for name in (name for name in wanted if not _same(held.get(name), wanted[name])):
        part = re.search(rf"(?ms)^\[+{re.escape(name)}[.\]].*?(?=^\[(?!\[?{re.escape(name)}[.\]])|\Z)", toml)
        if part:
            # The comments at the end of a section belong to the next one.
            own = re.sub(r"(?m)(^[ \t]*(#.*)?\n)+\Z", "", part[0])
            start, end = part.start(), part.start() + len(own)
            toml = toml[:start] + _changed(own, {name: wanted[name]}, headings) + toml[end:]
        else:
            toml += _changed("", {name: wanted[name]}, headings)
    return toml


def _changed(toml: str, wanted: dict[str, Any], headings: bool) -> str:
    bare, comments = _without_heading_comments(toml)
    document = tomlkit.parse(bare)
    _change_table(document, read_tables(toml), wanted, depth=0, headings=headings)
    return _with_heading_comments(tomlkit.dumps(document), comments)


def _without_heading_comments(toml: str) -> tuple[str, dict[str, list[str]]]:
    """Lifts out the comments above headings.

    tomlkit treats such a comment as part of the table before it, and would remove it with that table.
    """
    comments: dict[str, list[str]] = {}

    def lift(found: re.Match[str]) -> str:
        if not found[2]:
            return found[0]
        # The comments that open the file are about all of it, so they stay.
        comments.setdefault(found[2], []).append(found[1] if found.start() else "")
        return found[2] if found.start() else found[0]

    return _HEADING.sub(lift, toml), comments


def _with_heading_comments(toml: str, comments: dict[str, list[str]]) -> str:
    left = {heading: iter(each) for heading, each in comments.items()}

    def put_back(found: re.Match[str]) -> str:
        if not found[2]:
            return found[0]
        held = found[1] if found[1].strip() else ""
        return held + next(left.get(found[2], iter(())), "\n") + found[2]

    return _HEADING.sub(put_back, toml)


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(
            f"{tomlkit.key(name).as_string()} = {_inline(each)}" for name, each in value.items()
        )
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return str(tomlkit.item(value).as_string())


def _new(value: Any, *, depth: int, headings: bool, beside_headings: bool = False) -> Any:
    text = _inline(value)
    if headings and isinstance(value, dict) and (depth < 2 or beside_headings or len(text) > _LONGEST_INLINE):
        table = tomlkit.table()
        for name, each in value.items():
            table[name] = _new(each, depth=depth + 1, headings=headings)
        return table
    return tomlkit.value(text)


def _same(held: Any, wanted: Any) -> bool:
    """Whether two values are equal, including their order, which matters for a checklist's steps."""
    return json.dumps(held, default=str) == json.dumps(wanted, default=str)


def _change_table(
    table: Any, held: dict[str, Any], wanted: dict[str, Any], depth: int, headings: bool
) -> None:
    beside = any(isinstance(table[name], Table) for name in held)
    for name in held.keys() - wanted.keys():
        del table[name]
    for name, value in wanted.items():
        if name not in held:
            table[name] = _new(value, depth=depth, headings=headings, beside_headings=beside)
        elif not _same(held[name], value):
            _change(table, name, held[name], value, depth + 1, headings)
    if list(table) != list(wanted) and not any(isinstance(each, dict | list) for each in wanted.values()):
        for name in wanted:
            table[name] = table.pop(name)


def _change(parent: Any, name: str | int, held: Any, wanted: Any, depth: int, headings: bool) -> None:
    item = parent[name]
    emptied = wanted == {} and not (isinstance(item, Table) and not item.is_super_table())
    if isinstance(held, dict) and isinstance(wanted, dict) and not (emptied or isinstance(item, InlineTable)):
        _change_table(item, held, wanted, depth, headings)
    elif wanted and isinstance(held, list) and isinstance(wanted, list) and "\n" in item.as_string():
        _change_list(item, held, wanted, depth)
    else:
        parent[name] = _new(wanted, depth=depth - 1, headings=headings and held == {})


def _change_list(items: Any, held: list[Any], wanted: list[Any], depth: int) -> None:
    before, after = ([json.dumps(each, default=str) for each in side] for side in (held, wanted))
    for act, start, end, first, last in reversed(SequenceMatcher(None, before, after).get_opcodes()):
        if act == "equal":
            continue
        paired = min(end - start, last - first)
        for offset in range(paired):
            _change(items, start + offset, held[start + offset], wanted[first + offset], depth, False)
        for index in reversed(range(start + paired, end)):
            del items[index]
        for index, value in enumerate(wanted[first + paired : last], start + paired):
            items.insert(index, value if isinstance(items, AoT) else tomlkit.value(_inline(value)))
