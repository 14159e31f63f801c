"""The profiles that an incident can be started with."""

import re
from contextlib import suppress
from functools import lru_cache

from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError, read_profile, read_tables
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.profiles.models import OwnProfile
from fireground.profile import About, Profile
from fireground.refusals import MalformedError

KEY = re.compile(r"[a-z0-9_-]{1,60}")


def profile_text(key: str) -> str | None:
    if key in shipped_profiles():
        return shipped_profiles()[key]
    return (
        OwnProfile.objects.filter(key=key).values_list("toml", flat=True).first()
        if KEY.fullmatch(key)
        else None
    )


def profile_named(key: str = "") -> Profile:
    """With no key, the department's."""
    key = key or Department.current().profile
    toml = profile_text(key)
    if toml is None:
        raise MalformedError("invalid_field", f"There is no profile '{key}'.", "profile")
    return read_profile(toml)


def usable_profiles() -> dict[str, Profile]:
    """Leaves out any that this version cannot read, so that the rest can still start an incident."""
    profiles = {}
    for key, toml in (
        *shipped_profiles().items(),
        *OwnProfile.objects.order_by("key").values_list("key", "toml"),
    ):
        with suppress(ProfileError):
            profiles[key] = read_profile(toml)
    return profiles


def profile_choices() -> list[tuple[str, str]]:
    """The profiles for a select, with the generic one first."""
    choices = [(key, profile[About].name) for key, profile in usable_profiles().items()]
    return sorted(choices, key=lambda choice: choice[0] != "generic")


@lru_cache(maxsize=8)
def completed(toml: str) -> str:
    """Adds generic's tables for each section that a profile leaves out, so that a short upload works."""
    given = read_tables(toml).keys()
    tables = re.split(r"(?m)^(?=\[+\w)", shipped_profiles()["generic"])
    sections = ((re.match(r"\[+(\w+)", table), table.strip()) for table in tables)
    added = [table for section, table in sections if section and section[1] not in given]
    if not added:
        return toml
    return "\n\n".join([toml.rstrip(), "# What follows is from the generic profile.", *added]) + "\n"
