"""A profile as nested dictionaries, in which every setting has a path of names."""

from contextlib import suppress
from dataclasses import asdict
from typing import Any

from command_board.engine.profile_toml import read_profile
from fireground.profile import Section

Tables = dict[str, Any]
Path = tuple[str, ...]


class Rows(dict[str, Any]):
    """A list of tables, each under its position."""


class KeyedRows(Rows):
    """A list of tables, each under its `key`."""


def opened(value: Any) -> Any:
    """A copy in which a list of tables is a dictionary, so that a path can lead into it."""
    if isinstance(value, dict):
        return {name: opened(each) for name, each in value.items()}
    if not isinstance(value, list | tuple):
        return value
    if not value or not all(isinstance(each, dict) for each in value):
        return list(value)
    rows = [opened(each) for each in value]
    if len({row.get("key") for row in rows} - {None}) == len(rows):
        return KeyedRows({row.pop("key"): row for row in rows})
    return Rows({str(number): row for number, row in enumerate(rows, 1)})


def closed(value: Any) -> Any:
    """Undoes `opened`."""
    if isinstance(value, KeyedRows):
        return [{"key": key, **closed(row)} for key, row in value.items()]
    if isinstance(value, Rows):
        return [closed(row) for row in value.values()]
    return {name: closed(each) for name, each in value.items()} if isinstance(value, dict) else value


def settings_of(toml: str) -> Tables:
    """Every setting as the rules read it, with the defaults for what the text leaves out."""
    profile: Any = read_profile(toml)
    return {key: opened(asdict(profile[section])) for key, section in Section.known.items()}


def is_blank(value: Any) -> bool:
    return value is None or value is False or value in ("", [], {})


def at(tables: Tables, path: Path) -> Any:
    found: Any = tables
    for name in path:
        found = found.get(name) if isinstance(found, dict) else None
    return found


def put(tables: Tables, path: Path, value: Any) -> None:
    for name in path[:-1]:
        if not tables.get(name) and not isinstance(tables.get(name), dict):
            tables[name] = {}
        tables = tables[name]
    tables[path[-1]] = value


def drop(tables: Tables, path: Path) -> None:
    with suppress(KeyError, TypeError):
        del at(tables, path[:-1])[path[-1]]


def set_listed(tables: Tables, path: Path, name: str, listed: bool) -> None:
    """Puts a name in a list, or takes it out."""
    held = at(tables, path) or []
    if listed != (name in held):
        put(tables, path, [*held, name] if listed else [each for each in held if each != name])
