"""A preplan in words, for its page and for an incident's copy."""

import re

from command_board.incident.building.rules import Buildings
from command_board.preplans.models import SPRINKLERS, STANDPIPES, TYPES, Preplan, lines_of
from fireground.profile import Profile
from fireground.words import phrase, sentence

_FAILS_EARLY = re.compile(r"truss|bow ?string|light ?weight|bar.?joist|\bi.joist|\btji", re.IGNORECASE)
_DENIED = re.compile(r"\b(?:no|not|non|without)\b[^,;.]*", re.IGNORECASE)
_SPRINKLER_DANGERS = {
    "none": "No sprinklers",
    "partial": "Sprinklers in part only",
    "out": "Sprinklers out of service",
}


def _roof_fails_early(preplan: Preplan) -> bool:
    return bool(_FAILS_EARLY.search(_DENIED.sub("", preplan.roof)))


def is_lightweight(preplan: Preplan) -> bool | None:
    """A truss roof counts, even where nobody answered the question or somebody said no."""
    return _roof_fails_early(preplan) or preplan.lightweight


def hazards(preplan: Preplan) -> list[str]:
    return [
        line
        for line in lines_of(preplan.hazards)
        if line.casefold().rstrip(".") not in ("none", "none known")
    ]


def dangers(preplan: Preplan) -> list[str]:
    """The building's dangers, with those most likely to kill firefighters first."""
    roof = _roof_fails_early(preplan) and phrase(
        "roof" not in preplan.roof.casefold() and "Roof:", preplan.roof
    )
    helpless = preplan.need_help.casefold().rstrip(".") not in ("", "none", "nobody", "no one", "no", "0")
    found = (
        roof or (preplan.lightweight and "Lightweight or truss"),
        *hazards(preplan),
        helpless and f"Need help out: {preplan.need_help}",
        _SPRINKLER_DANGERS.get(preplan.sprinklers),
        preplan.standpipes == "out" and "Standpipes out of service",
    )
    return [sentence(each) for each in found if isinstance(each, str) and each]


def construction_names(profile: Profile) -> dict[int, str]:
    return {number: f"{TYPES[number]}, {profile[Buildings].construction[number - 1]}" for number in TYPES}


def _size(preplan: Preplan) -> str:
    sides = " by ".join(f"{feet:,}" for feet in (preplan.length, preplan.width) if feet)
    return phrase(
        preplan.stories and f"{preplan.stories} {'story' if preplan.stories == 1 else 'stories'}",
        {True: "basement", False: "no basement", None: ""}[preplan.has_basement],
        sides and f"{sides} ft",
        preplan.square_feet and f"{preplan.square_feet:,} sq ft",
        between=", ",
    )


def facts(preplan: Preplan, profile: Profile) -> list[tuple[str, str]]:
    """Whatever is known, apart from its name and its hazards."""
    frame = {True: "lightweight or truss", False: "not lightweight", None: ""}[is_lightweight(preplan)]
    worded = {
        "construction": phrase(
            construction_names(profile).get(preplan.construction or 0), frame, between=", "
        ),
        "sprinklers": SPRINKLERS.get(preplan.sprinklers, ""),
        "standpipes": STANDPIPES.get(preplan.standpipes, ""),
    }

    def labelled(names: str) -> list[tuple[str, str]]:
        fields = Preplan._meta.fields
        labels = {field.name: str(field.verbose_name) for field in fields}
        return [(labels[name], worded.get(name, getattr(preplan, name))) for name in names.split()]

    known = (
        *labelled("occupancy construction roof"),
        ("Size", _size(preplan)),
        *labelled("by_day by_night need_help sprinklers standpipes connections key_box"),
        *labelled("gas electric water other_shut_offs contacts other_addresses notes"),
    )
    return [(label, words) for label, words in known if words]
