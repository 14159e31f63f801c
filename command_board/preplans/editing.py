"""Saves a walk-through a field at a time, so that two people can work on one preplan."""

import re
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field

from django import forms

from command_board.preplans.forms import FIELDS, PreplanForm
from command_board.preplans.models import Preplan

_GROUPED = re.compile(r"\s*[0-9]{1,3}(,[0-9]{3})+\s*")


@dataclass(frozen=True)
class Change:
    value: str
    # The revision that its author had seen.
    since: int


@dataclass
class Outcome:
    """For each field that was not saved: what is wrong with it, or what someone else has put there."""

    errors: dict[str, str] = field(default_factory=dict)
    theirs: dict[str, str] = field(default_factory=dict)


def _in_words(preplan: Preplan, name: str) -> str:
    value = getattr(preplan, name)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return str(getattr(preplan, f"get_{name}_display", lambda: value)() or "")


def apply(preplan: Preplan, changes: Mapping[str, Change], device: str) -> Outcome:
    """Saves each valid change on a preplan that the caller has locked. A bad field blocks no other."""
    outcome, saved = Outcome(), {}
    for name, change in ((name, changes[name]) for name in FIELDS if name in changes):
        typed = change.value.replace("\r\n", "\n")
        form = PreplanForm({name: typed}, instance=copy(preplan), only={name})
        if isinstance(form.fields[name], forms.IntegerField) and _GROUPED.fullmatch(typed):
            form.data = {name: typed.replace(",", "")}
        revision, editor = preplan.edits.get(name, (0, device))
        if not form.is_valid():
            outcome.errors[name] = " ".join(map(str, form.errors[name]))
        elif (value := getattr(form.instance, name)) == getattr(preplan, name):
            continue
        elif revision > change.since and editor != device:
            outcome.theirs[name] = _in_words(preplan, name)
        else:
            saved[name] = value
    if saved:
        preplan.revision += 1
        for name, value in saved.items():
            setattr(preplan, name, value)
            preplan.edits[name] = [preplan.revision, device]
        preplan.save()
    return outcome
