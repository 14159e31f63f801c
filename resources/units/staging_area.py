"""Where units are told to wait. Staging writes this state, and requests read it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Staging:
    # The highest level in force. Setting level 1 does not end level 2.
    level: int | None = None
    place: str | None = None
    manager: str | None = None
    check_in_place: str | None = None
    check_in_manager: str | None = None
