"""Puts dispatch's words for calls and units into the profile's."""

import re
from functools import lru_cache

from command_board.incident.dispatch_words import Dispatch
from fireground.details import Calls
from fireground.profile import Profile
from fireground.words import squeezed
from resources.units.call_signs import type_by_prefix


@lru_cache(maxsize=32)
def call_words(profile: Profile) -> dict[str, str]:
    """Every known way to name a call, squeezed, with its call type or a blank."""
    types, dispatch = profile[Calls].types, profile[Dispatch]
    own = {squeezed(words): key for key, each in types.items() for words in (each.label, key)}
    usual, codes = (
        {squeezed(words): key if key in types else "" for words, key in table.items()}
        for table in (dispatch.call_types, dispatch.codes)
    )
    return usual | own | codes


def call_type_for(words: str, profile: Profile) -> str | None:
    return call_words(profile).get(squeezed(words)) or None


def neighbour_facts(call_sign: str, profile: Profile) -> dict[str, str]:
    """The type and agency of a unit such as BE432, which is an engine with its county's letter in front."""
    dispatch = profile[Dispatch]
    if not (dispatch.neighbour_letter and re.match(r"[A-Z]{2,4}\d", call_sign)):
        return {}
    if (
        type_by_prefix(call_sign, profile) != "other"
        or (kind := type_by_prefix(call_sign[1:], profile)) == "other"
    ):
        return {}
    return {"type": kind, "agency": dispatch.neighbours.get(call_sign[0], "Mutual aid")}
