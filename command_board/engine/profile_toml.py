"""Reads a profile's TOML into the sections that the rules declare."""

import json
import tomllib
from functools import cache, lru_cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

import command_board.engine.fold  # noqa: F401  Importing the rules declares their sections.
from fireground.profile import Profile, Section

# Pydantic's kinds of error, in an administrator's words.
REASONS = {
    "unexpected_keyword_argument": "there is no such setting",
    "missing": "this setting is needed",
    "int_type": "give a whole number, with no quotation marks",
    "float_type": "give a number, with no quotation marks",
    "string_type": "give text, in quotation marks",
    "bool_type": "give true or false",
    **dict.fromkeys(("tuple_type", "list_type"), "give a list, in square brackets"),
    **dict.fromkeys(("dict_type", "dataclass_type"), "give settings of its own, as in { name = value }"),
}


class ProfileError(ValueError):
    """A fault in a profile. The message is a sentence that names the key."""


def read_tables(toml: str) -> dict[str, Any]:
    try:
        return tomllib.loads(toml)
    except tomllib.TOMLDecodeError as error:
        raise ProfileError(f"This is not valid TOML: {error}.") from None
    except (RecursionError, ValueError):
        raise ProfileError("This is not valid TOML: a value is too long or too deeply nested.") from None


@lru_cache(maxsize=32)
def read_profile(toml: str) -> Profile:
    tables = read_tables(toml)
    for key in sorted(tables.keys() - Section.known.keys()):
        raise ProfileError(f"{key}: a profile has no such section.")
    return Profile(
        {section: _read_section(key, tables.get(key, {})) for key, section in Section.known.items()}
    )


def _read_section(key: str, table: Any) -> Section:
    try:
        # Strict mode stops `true` from passing as 1. The table goes through JSON because only there does
        # strict mode accept a list for a tuple.
        return _adapter(key).validate_json(json.dumps(table, default=str), strict=True)
    except ValidationError as error:
        fault = error.errors()[0]
        reason = REASONS.get(fault["type"]) or fault["msg"].replace("Input should be", "give")
        path = ".".join(map(str, (key, *fault["loc"])))
        raise ProfileError(f"{path}: {reason.removeprefix('Value error, ')}.") from None
    except (RecursionError, ValueError):
        raise ProfileError(f"{key}: a value is too long or too deeply nested.") from None


@cache
def _adapter(key: str) -> TypeAdapter[Section]:
    return TypeAdapter(Section.known[key])
