"""Turns stored rows into entries. It validates nothing, so that whatever was once accepted always opens."""

from collections.abc import Mapping
from datetime import datetime
from functools import lru_cache
from typing import Any

import command_board.engine.ledger  # noqa: F401  Importing the rules declares their kinds.
from command_board.engine.rows import StoredRow
from fireground.board import Board
from fireground.details import Details
from fireground.entry import Entry, Stamp, fields_marked
from fireground.memo import remembered
from fireground.profile import Profile
from fireground.roles import Role
from resources.units.call_signs import IS_CALL_SIGN, respelled

LONGEST_SHARED = 40


@lru_cache(maxsize=4096)
def _one_copy(text: str) -> str:
    return text


@lru_cache(maxsize=256)
def _author(by: str, role: str, device: str) -> Mapping[str, Any]:
    return {"by": by, "role": Role(role), "source": f"{by} {device}"}


@remembered
def _marked(kind: type[Entry]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    return fields_marked(kind, datetime), fields_marked(kind, IS_CALL_SIGN)


def decode(row: StoredRow) -> Entry:
    kind = Entry.kinds[row.kind]
    marks = {**_author(row.by, row.role, row.device), **row.marks}
    if "known" in marks and (units := marks["known"].get("units")):
        marks["known"] = marks["known"] | {"units": {respelled(name): units[name] for name in units}}
    stamp = Stamp(id=str(row.id), seq=row.seq, at=row.at, recorded_at=row.recorded_at, **marks)
    times, call_signs = _marked(kind)
    values = _values(row.fields, times)
    for name in call_signs:
        if name in values:
            values[name] = _as_spelt_now(values[name])
    return kind(stamp=stamp, **values)


def _as_spelt_now(call_signs: Any) -> Any:
    """Respells call signs, so that an upgrade does not split a unit in two on an open incident."""
    if isinstance(call_signs, tuple):
        return tuple(map(_as_spelt_now, call_signs))
    if isinstance(call_signs, dict):
        return {respelled(name): value for name, value in call_signs.items()}
    return call_signs and respelled(call_signs)


def board_from_opening(profile: Profile, opening: Mapping[str, Any]) -> Board:
    """The board before any entry, from the details that the incident was started with."""
    details = Details(**_values(opening, times=("dispatched_at",)))
    return Board(profile).write(details)


def _compact(value: Any) -> Any:
    """Call signs and places repeat thousands of times in a journal, so equal ones share one string."""
    if type(value) is str and len(value) <= LONGEST_SHARED:
        return _one_copy(value)
    if isinstance(value, dict):
        # PostgreSQL reorders a JSON object's keys; sorting gives one order on every database.
        return dict(sorted(value.items()))
    return tuple(value) if isinstance(value, list) else value


def _values(stored: Mapping[str, Any], times: tuple[str, ...]) -> dict[str, Any]:
    values = {name: _compact(value) for name, value in stored.items()}
    for name in times:
        if name in stored:
            values[name] = datetime.fromisoformat(stored[name])
    return values
