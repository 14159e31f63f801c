"""NERIS's codes, and their words for a form."""

import re
import tomllib
from collections import defaultdict
from importlib.resources import files

from fireground.words import sentence

CODES: dict[str, list[str]] = tomllib.loads(files(__package__).joinpath("codes.toml").read_text("utf-8"))
PRESENCE = ["PRESENT", "NOT_PRESENT", "NOT_APPLICABLE"]
BY_FIREFIGHTERS = ["RESCUED_BY_FF_RIT", "RESCUED_BY_FIREFIGHTER", "EVAC_ASSISTED_BY_FIREFIGHTER"]
RESCUES = [*BY_FIREFIGHTERS, "SELF_EVACUATION", "RESCUED_BY_NONFIREFIGHTER", "NO_RESCUE_NEEDED"]
REMOVALS = ["REMOVAL_FROM_STRUCTURE", "DISENTANGLEMENT", "EXTRICATION", "RECOVERY", "OTHER"]

SPELT_OUT = {
    "hazsit": "hazardous situation",
    "noemerg": "no emergency",
    "pubserv": "public service",
    "lawenforce": "law enforcement",
    "nonchem": "not chemical",
    "nonmed": "not medical",
    "evac": "evacuation",
    "ff": "firefighter",
    "nonfirefighter": "someone else",
    "greater": "over",
    "less": "under",
    "500": "500 GPM",
    **{name: name.upper() for name in ("rit", "pio", "ahj", "ppe", "usar", "k9", "co", "rv", "ess", "cva")},
}
Choices = list[tuple[str, str]]


def in_words(code: str) -> str:
    plain = code.lower().replace("_", " ").replace("||", ": ")
    return sentence(re.sub(r"\w+", lambda word: SPELT_OUT.get(word[0], word[0]), plain))


def choices(codes: list[str]) -> Choices:
    return [(code, in_words(code)) for code in codes]


def grouped(codes: list[str]) -> list[tuple[str, Choices]]:
    """By the first part of each code."""
    groups = defaultdict(list)
    for code in codes:
        group, _, rest = code.partition("||")
        groups[in_words(group)].append((code, in_words(rest or group)))
    return list(groups.items())
