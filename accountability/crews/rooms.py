"""Works out where a free-text place is, from the words in it."""

import re

from accountability.crews.places import canonical_place, is_interior
from fireground.profile import Profile

_ROOM = re.compile(
    r"\b(?:\w*room|stair\w*|upstairs|downstairs|wing|warehouse|kitchen|hallway|corridor|mezzanine)s?\b",
    re.IGNORECASE,
)
_ELSEWHERE = re.compile(
    r"^side\b|\b(?:exposure|exp|outside|exterior|detached|yard|lot|driveway|street|shed|zone)\b",
    re.IGNORECASE,
)
_SHELTERED = re.compile(r"\b(?:lobby|staging|rehab)\b", re.IGNORECASE)
_AT_A_WALL = re.compile(r"\b(?:door|entrance|window)s?\b", re.IGNORECASE)


def is_elsewhere(place: str) -> bool:
    """Whether the place is clearly outside the fire building."""
    return bool(_ELSEWHERE.search(place))


def is_sheltered(place: str) -> bool:
    """Whether crews wait there in clean air, even if it is inside the building."""
    return bool(_SHELTERED.search(place))


def is_room(place: str) -> bool:
    """Whether the place is clearly a part of the building that a crew must go in to reach."""
    return bool(_ROOM.search(place)) and not any(
        words.search(place) for words in (_ELSEWHERE, _SHELTERED, _AT_A_WALL)
    )


def is_stair(place: str) -> bool:
    return bool(re.search(r"\bstair", place, re.IGNORECASE))


def level_named_in(place: str, profile: Profile) -> str | None:
    """The level that a free-text place mentions: `Stair B, 14th floor` is on floor 14."""
    words = [] if is_elsewhere(place) else re.findall(r"\w+", place)
    for index, word in enumerate(words):
        # In "apartment 2 floor 3", the 2 is not the floor.
        if index and word.isdigit():
            continue
        for said in (" ".join(words[index : index + 2]), word):
            level = canonical_place(said, profile)
            if is_interior(level) or level == "roof":
                return level
    return None
