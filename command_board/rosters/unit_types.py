"""Puts a file's words for a type of unit into the profile's."""

import re
import unicodedata
from functools import lru_cache

from command_board.incident.dispatch_words import Dispatch
from fireground.profile import Profile
from fireground.words import squeezed
from resources.units.call_signs import Apparatus


@lru_cache(maxsize=32)
def _unit_words(profile: Profile) -> dict[str, str]:
    apparatus = profile[Apparatus]
    spoken = {words: apparatus.prefixes[short].type for words, short in apparatus.spellings.items()}
    own = {squeezed(words): key for key, each in apparatus.types.items() for words in (each.label, key)}
    return spoken | own | {squeezed(words): key for words, key in profile[Dispatch].unit_types.items()}


def unit_type_for(words: str, profile: Profile) -> str | None:
    """A type that the profile lacks is kept in the file's words, since a prefix could mislead."""
    plain = unicodedata.normalize("NFKD", words[:200]).encode("ascii", "ignore").decode().lower()
    return _unit_words(profile).get(squeezed(words)) or "_".join(re.findall("[a-z0-9]+", plain))[:60] or None
