"""What a department knows that helps to read its pages, and what a reading finds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from fireground.profile import Profile


@dataclass(frozen=True)
class Evidence:
    profile: Profile
    # Its apparatus, as the profile writes call signs.
    roster: frozenset[str] = frozenset()
    # Call codes that an administrator matched, squeezed, each with its call type or a blank.
    codes: Mapping[str, str] = field(default_factory=dict)
    # Each taught format's name and layout.
    formats: tuple[tuple[str, Mapping[str, Any]], ...] = ()


@dataclass
class Found:
    address: str = ""
    town: str = ""
    # Dispatch's own words for the call.
    call: str = ""
    # A blank is a call that is known to have no type, such as mutual aid.
    call_type: str | None = None
    box: str = ""
    number: str = ""
    units: tuple[str, ...] = ()
    position: tuple[float, float] | None = None
