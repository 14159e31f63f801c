"""A department's doctrine. Each subject declares the section of it that its rules read."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, TypeVar

from fireground.declaring import refuse_second


class Table:
    """A table in a profile's TOML."""

    # Pydantic reads this when it validates the TOML, so that a misspelt key is an error.
    __pydantic_config__: ClassVar[dict[str, str]] = {"extra": "forbid"}

    def require_between(self, low: int, high: int, *names: str) -> None:
        for name in names:
            if not low <= getattr(self, name) <= high:
                raise ValueError(f"{name} must be from {low} to {high}")

    def require_keys(self, *names: str) -> None:
        """Checks that each key of these tables is a valid `Key`, because entries record them."""
        for name in names:
            for key in getattr(self, name):
                if not re.fullmatch(r"[a-z0-9_]{1,60}", key):
                    raise ValueError(f"{name}.{key} must be named in small letters, digits and underscores")


class Section(Table):
    """A top-level table. Every field has a default, so that an old incident's profile keeps opening."""

    known: ClassVar[dict[str, type["Section"]]] = {}

    def __init_subclass__(cls, key: str) -> None:
        refuse_second("profile section", key, Section.known.get(key), cls)
        Section.known[key] = cls


S = TypeVar("S", bound=Section)


@dataclass(frozen=True, eq=False)
class Profile:
    sections: Mapping[type[Section], Section]

    def __getitem__(self, section: type[S]) -> S:
        return self.sections[section]  # type: ignore[return-value]


@dataclass(frozen=True)
class About(Section, key="about"):
    name: str = "Unnamed profile"
    source: str = ""


def label_of(labels: Mapping[str, str], key: str) -> str:
    """The department's word for a key. Free text is shown as it was typed."""
    if key in labels:
        return labels[key]
    return key.replace("_", " ").capitalize() if key.isidentifier() and key.islower() else key
