"""The profile's section on what dispatch's words mean."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fireground.profile import Section


@dataclass(frozen=True)
class Dispatch(Section, key="dispatch"):
    # A page for an open incident's address is added to it, if it comes within this long of its dispatch.
    same_call_hours: int = 24
    # Whether one letter before a known prefix marks a neighbour's unit, as in BE432.
    neighbour_letter: bool = False
    # Each such letter's agency.
    neighbours: Mapping[str, str] = field(default_factory=dict)
    # The call type for each code in a page or term from a CAD. A blank means that the code has none.
    codes: Mapping[str, str] = field(default_factory=dict)
    call_types: Mapping[str, str] = field(default_factory=dict)
    unit_types: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.require_between(1, 720, "same_call_hours")
