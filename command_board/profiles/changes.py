"""What differs between two texts of a profile, in the words of its forms."""

from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.core.exceptions import ValidationError

from command_board.engine.profile_toml import ProfileError
from command_board.profiles.procedures.fields import in_words
from command_board.profiles.procedures.pages import TOPICS
from command_board.profiles.procedures.topic import Topic
from command_board.profiles.tables import Path, Tables, drop, settings_of
from fireground.profile import label_of

_MOST_NAMED = 3
# Plainer words for the settings that have no form.
_WORDS = {
    "local_radio": "Radio phrases",
    "radio": "Common radio phrases",
    "scenes": "Worksheets for other calls",
    "labels": "",
    "types": "",
}


@dataclass(frozen=True)
class Line:
    """One changed setting. `before` is None if it was added, and `after` is None if it was removed."""

    label: str
    before: str | None
    after: str | None


@dataclass(frozen=True)
class Change:
    title: str
    lines: tuple[Line, ...] = ()


@lru_cache(maxsize=8)
def changes(before: str, after: str) -> tuple[Change, ...]:
    if before == after:
        return ()
    try:
        old, new = settings_of(before), settings_of(after)
    except ProfileError:
        return (Change("The settings cannot be compared, since one of the two texts cannot be read"),)
    # Each change that is reported is also applied to `told`. Whatever still differs is yet to be reported.
    told = deepcopy(old)
    found = [change for topic in TOPICS.values() for change in _of_topic(topic, old, new, told)]
    found += [
        Change(f"{_WORDS.get(section) or label_of({}, section)} changed", lines)
        for section in new
        if (lines := tuple(_the_rest(old[section], told[section], new[section], ())))
    ]
    return tuple(found) or (Change("Comments, order or layout changed in the text"),)


def summary(before: str, after: str) -> str:
    titles = [change.title for change in changes(before, after)]
    more = len(titles) - _MOST_NAMED
    return "; ".join(titles[:_MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")


def _of_topic(topic: Topic, old: Tables, new: Tables, told: Tables) -> Iterator[Change]:
    was, now = topic.names(old), topic.names(new)
    for key, name in (was | now).items():
        before = {each.name: each for each in topic.settings(old, key) if each.told}
        lines = []
        for setting in (each for each in topic.settings(new if key in now else old, key) if each.told):
            first = setting.read(old) if key in was else None
            last = setting.read(new) if key in now else None
            if _differ(first, last):
                shown = before.get(setting.name, setting).show(first) if key in was else None
                lines += _lines(setting.label, shown, setting.show(last) if key in now else None)
                with suppress(ValidationError):
                    setting.write(told, last)
        if key not in now:
            drop(told, (*topic.path, key))
        act = "added" if key not in was else "removed" if key not in now else "changed"
        if lines or act != "changed":
            yield Change(f"{topic.called(name)} {act}", tuple(lines))
    if [key for key in was if key in now] != [key for key in now if key in was]:
        order = Line("Order", in_words(list(was.values())), in_words(list(now.values())))
        yield Change(f"{topic.title} put in another order", (order,))


def _the_rest(old: Any, told: Any, new: Any, path: Path) -> Iterator[Line]:
    if isinstance(old, dict) or isinstance(new, dict):
        sides = [side if isinstance(side, dict) else {} for side in (old, told, new)]
        for name in sides[0] | sides[2]:
            yield from _the_rest(sides[0].get(name), sides[1].get(name), sides[2].get(name), (*path, name))
    elif _differ(old, new) and _differ(told, new):
        words = (_WORDS.get(name, label_of({}, name)) for name in path)
        yield from _lines(", ".join(filter(None, words)), in_words(old), in_words(new))


def _lines(label: str, before: str | None, after: str | None) -> list[Line]:
    """The lines for one change. For a list that is mostly unchanged, only the items removed and added."""
    old, new = (before or "").splitlines(), (after or "").splitlines()
    kept = [each for each in old if each in new]
    gone, come = ("\n".join(each for each in side if each not in kept) for side in (old, new))
    if not kept or kept != [each for each in new if each in old] or not (gone or come):
        return [Line(label, before, after)]
    act = "changed" if gone and come else "taken out" if gone else "put in"
    return [Line(f"{label}, {act}", gone or None, come or None)]


def _differ(first: Any, last: Any) -> bool:
    """Whether two values differ, counting the order of their items."""
    return repr(first) != repr(last) and bool(first or last)
