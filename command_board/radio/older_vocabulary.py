"""A profile saved under 0.1.0 holds a copy of that release's vocabulary, which misses calls for help."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from command_board.radio.phrasebook import forms_of
from command_board.radio.rules import Radio


@lru_cache(maxsize=16)
def brought_up_to_date(older: Radio, today: Radio) -> Radio:
    """Today's vocabulary, with each older phrase that it lacks, since the department may have added it."""
    known = {form for table in today.tables().values() for each in table.values() for form in _forms(each)}
    tables: dict[str, Any] = {name: dict(table) for name, table in today.tables().items()}
    for name, table in older.tables().items():
        for key, phrases in table.items():
            tables[name][key] = (*tables[name].get(key, ()), *sorted(_forms(phrases) - known))
    return replace(today, **tables)


def _forms(phrases: Iterable[str]) -> set[str]:
    return {" ".join(form) for phrase in phrases for form in forms_of(phrase) if form}
