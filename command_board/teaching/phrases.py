"""Adds a phrase to a profile's `[local_radio]`, or takes one out. The rest of its text is kept as it is."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

from django.db import transaction

from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError, read_profile, read_tables
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.profiles import basics, editing
from command_board.profiles.catalog import profile_text
from command_board.profiles.models import digest_of
from command_board.radio.rules import LocalRadio
from fireground.profile import About


def taught(toml: str) -> list[tuple[str, str]]:
    """Each of the department's phrases, with its meaning."""
    tables = read_profile(toml)[LocalRadio].tables()
    return [
        (phrase, f"{name}.{key}") for name, table in tables.items() for key in table for phrase in table[key]
    ]


def with_phrase(toml: str, phrase: str, meaning: str | None) -> str:
    """A phrase has one meaning, so it loses any other. With None, it is forgotten."""
    known = taught(toml)
    for old in {its for each, its in known if each == phrase and its != meaning}:
        toml = _written(toml, old, [each for each, its in known if its == old and each != phrase])
    if meaning and (phrase, meaning) not in known:
        toml = _written(toml, meaning, [*(each for each, its in known if its == meaning), phrase])
    return toml


def _written(toml: str, meaning: str, phrases: list[str]) -> str:
    table, key = meaning.split(".", 1)
    wanted = read_tables(toml)
    wanted.setdefault("local_radio", {}).setdefault(table, {})[key] = phrases
    for edited in _edits(toml, table, key, json.dumps(phrases, ensure_ascii=False)):
        with suppress(ProfileError):
            if read_tables(edited) == wanted:
                return edited
    raise ProfileError(f"This profile's local_radio.{table} must be changed in its text, under Profiles.")


def _edits(toml: str, table: str, key: str, value: str) -> Iterator[str]:
    """TOML has several ways to write one table, so there are several edits, of which one is right."""
    name = key if re.fullmatch(r"[a-z0-9_]+", key) else json.dumps(key, ensure_ascii=False)
    for heading, prefix in (("local_radio", f"{table}."), (f"local_radio.{table}", "")):
        line = f"{prefix}{name} = {value}"
        if found := re.search(rf"(?m)^[ \t]*\[ *{re.escape(heading)} *\].*", toml):
            above, below = toml[: found.end()], toml[found.end() :]
            if old := re.search(rf'(?m)^[ \t]*{re.escape(prefix)}"?{re.escape(key)}"? *= *\[[^\]]*\]', below):
                yield f"{above}{below[: old.start()]}{line}{below[old.end() :]}"
            yield f"{above}\n{line}{below}"
        else:
            yield f"{toml.rstrip()}\n\n[{heading}]\n{line}\n"


@transaction.atomic
def save(phrase: str, meaning: str | None, by: str, *, seen: str) -> None:
    """Changes the profile in force, whose digest was `seen`. A shipped one gives way to a copy."""
    key = Department.locked().profile
    toml = profile_text(key) or ""
    if digest_of(toml) != seen:
        raise ProfileError(
            "The profile changed after you opened this page, so nothing was saved. Look again."
        )
    changed = with_phrase(toml, phrase, meaning)
    if key in shipped_profiles():
        name = f"{read_profile(toml)[About].name} (our copy)"
        editing.put_in_force(editing.add(basics.NAME.written(changed, name), by).key)
    else:
        editing.change(key, changed, by, seen=seen)
