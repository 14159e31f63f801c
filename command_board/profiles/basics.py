"""The settings that most departments change, each with a box of its own above the profile's text."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from command_board.engine.profile_toml import ProfileError, read_tables
from command_board.profiles.catalog import completed
from command_board.profiles.rewriting import with_value
from fireground.profile import Section


@dataclass(frozen=True)
class Basic:
    section: str
    key: str
    label: str

    @property
    def name(self) -> str:
        return f"{self.section}.{self.key}"

    @property
    def default(self) -> Any:
        return getattr(Section.known[self.section], self.key)

    @property
    def is_number(self) -> bool:
        return isinstance(self.default, int)

    def read(self, tables: Mapping[str, Any]) -> str:
        table = tables.get(self.section)
        value = table.get(self.key, self.default) if isinstance(table, dict) else None
        return str(value) if isinstance(value, str) or (isinstance(value, int) and abs(value) < 10**9) else ""

    def written(self, toml: str, typed: str) -> str:
        """The same text with this one line changed. Comments and order are kept, since people edit it too."""
        whole = self.is_number and re.fullmatch(r"[0-9]{1,9}", typed)
        return with_value(toml, (self.section, self.key), int(typed) if whole else typed)


NAME = Basic("about", "name", "Name")
BASICS = (
    NAME,
    Basic("accountability", "par_interval_minutes", "Minutes between PARs"),
    Basic("accountability", "par_overdue_minutes", "Minutes to finish a PAR"),
    Basic("accountability", "work_cycle_minutes", "Minutes in a work cycle"),
    Basic("accountability", "cycles_before_rehab", "Work cycles before rehab"),
    Basic("accountability", "rest_minutes", "Minutes of rest"),
    Basic("accountability", "ric_word", "Your word for the RIC"),
    Basic("accountability", "ric_minimum", "Fewest people in it"),
    Basic("calls", "reminder_minutes", "Duration reminder, in minutes"),
    Basic("air", "cylinder_psi", "Full cylinder, in psi"),
)


def boxes(toml: str) -> list[tuple[Basic, str]]:
    """Each basic setting with its value. There are none while the text is not valid TOML."""
    with suppress(ProfileError):
        tables = read_tables(completed(toml))
        return [(basic, basic.read(tables)) for basic in BASICS]
    return []


def with_boxes(toml: str, sent: Mapping[str, Any]) -> str:
    """Only a box that was changed is written, so that it does not undo a change made in the text."""
    for basic in BASICS:
        typed, shown = (" ".join(sent.get(name, "").split()) for name in (basic.name, f"was-{basic.name}"))
        if typed and typed != shown:
            # A section that is left out comes whole from the generic profile, so it is added first.
            with suppress(ProfileError):
                toml = basic.written(completed(toml), typed)
    return toml
