"""Adds a phrase to a profile's `[local_radio]`, or takes one out. The rest of its text is kept as it is."""

from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError, read_profile
from command_board.profiles import editing
from command_board.profiles.catalog import profile_text
from command_board.profiles.models import digest_of
from command_board.profiles.rewriting import with_value
from command_board.radio.rules import LocalRadio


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
    return with_value(toml, ("local_radio", *meaning.split(".", 1)), phrases)


def save(phrase: str, meaning: str | None, by: str, *, seen: str) -> None:
    """Changes the profile in force, whose digest was `seen`. A shipped profile is saved as a new copy."""
    key = Department.current().profile
    toml = profile_text(key) or ""
    if digest_of(toml) != seen:
        raise ProfileError(
            "The profile changed after you opened this page, so nothing was saved. Look again."
        )
    editing.save(key, with_phrase(toml, phrase, meaning), by, seen=seen)
