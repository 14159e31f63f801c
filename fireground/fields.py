"""What an entry's fields may hold. The marks are plain data, and the engine enforces them on receipt."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

from fireground.profile import Profile

LONGEST_TEXT = 4000


@dataclass(frozen=True)
class Between:
    low: int
    high: int


@dataclass(frozen=True)
class Longest:
    characters: int


@dataclass(frozen=True)
class Tidy:
    """Brings a value to its canonical form, or raises ValueError with a sentence for the user."""

    tidy: Callable[[Any, Profile], Any]


@dataclass(frozen=True)
class Mark:
    name: str


NAMES_UNIT = Mark("the unit is added to the board if it is new")
NAMES_ENTRY = Mark("the id of another entry")


def _key(text: str, _profile: Profile) -> str:
    key = re.sub(r"[\s-]+", "_", text.lower())
    if not re.fullmatch(r"[a-z0-9_]+", key):
        raise ValueError("Use letters, digits and underscores only.")
    return key


Text = Annotated[str, Longest(LONGEST_TEXT)]
Key = Annotated[str, Longest(60), Tidy(_key)]
EntryId = Annotated[str, NAMES_ENTRY]
HeadCount = Annotated[int, Between(0, 99)]
Moment = datetime
