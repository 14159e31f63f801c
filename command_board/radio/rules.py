"""The radio line's part of the journal and of the profile. The grammar is in `command_board.radio`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from math import prod
from typing import Literal, get_args

from accountability.crews.situation import Mode
from accountability.evacuation.rules import HazardEvent
from command_board.radio.loose_phrases import LoosePhrases
from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile, Section
from fireground.subject import Subject
from resources.units.statuses import Status

subject = Subject()

# For each meaning, its phrases. In a phrase, `a/b` is either word and `a?` may be left out.
Phrases = Mapping[str, tuple[str, ...]]
MOST_FORMS = 2000
MEANINGS = {
    "statuses": get_args(Status),
    "modes": get_args(Mode),
    "hazards": get_args(HazardEvent),
    "construction": ("1", "2", "3", "4", "5"),
    "exceptions": ("rescue", "incipient", "no_idlh"),
}
# The kinds of entry that a hint may offer, each with the field that its key names after a dot.
HINTED = {
    "status": "status",
    "benchmark": "name",
    "assign": "task",
    "mode": "mode",
    "hazard": "event",
    "request": "package",
    "size_up": "conditions",
    "report_360": "occupants",
    **dict.fromkeys(("entry", "exit", "par_answer", "par_start", "par_end", "no_answer", "evacuate"), ""),
    **dict.fromkeys(("withdraw", "safety_message", "no_360", "staging"), ""),
    **dict.fromkeys(("command", "command_passed", "organize"), ""),
}
CUE_WEIGHTS = {
    **dict.fromkeys(("person", "member", "danger", "escape", "want"), 1),
    **dict.fromkeys(("reaches_us", "urgency", "unable", "unwell"), 2),
    "routine": 0,
    "work": -2,
    "at_ease": -3,
}


def choices(phrase: str) -> list[list[str]]:
    """For each word of a phrase, what may stand there."""
    return [word.rstrip("?").split("/") + [""] * word.endswith("?") for word in phrase.split()]


@dataclass(frozen=True, eq=False)
class Vocabulary:
    # Keyed by the part that the phrase plays in the grammar.
    words: Phrases = field(default_factory=dict)
    statuses: Phrases = field(default_factory=dict)
    tasks: Phrases = field(default_factory=dict)
    benchmarks: Phrases = field(default_factory=dict)
    modes: Phrases = field(default_factory=dict)
    hazards: Phrases = field(default_factory=dict)
    packages: Phrases = field(default_factory=dict)
    apparatus: Phrases = field(default_factory=dict)
    places: Phrases = field(default_factory=dict)
    construction: Phrases = field(default_factory=dict)
    occupancies: Phrases = field(default_factory=dict)
    exceptions: Phrases = field(default_factory=dict)
    # These two hold loose phrases, which lead only to an offer. See `loose_phrases`.
    hints: Phrases = field(default_factory=dict)
    cues: Phrases = field(default_factory=dict)

    def tables(self) -> dict[str, Phrases]:
        return {
            each.name: getattr(self, each.name)
            for each in fields(Vocabulary)
            if each.name not in ("hints", "cues")
        }

    def __post_init__(self) -> None:
        LoosePhrases(self.hints, self.cues)
        for key in self.hints:
            kind, _, value = key.partition(".")
            if kind not in HINTED or bool(value) != bool(HINTED[kind]):
                kinds = (f"{each}.<{field}>" if field else each for each, field in HINTED.items())
                raise ValueError(f"hints.{key} must be one of {', '.join(kinds)}")
        if not self.cues.keys() <= CUE_WEIGHTS.keys():
            raise ValueError(f"Each key of cues must be one of {', '.join(CUE_WEIGHTS)}")
        for name, table in self.tables().items():
            for key, phrases in table.items():
                if name in MEANINGS and key not in MEANINGS[name]:
                    raise ValueError(f"{name}.{key} must be one of {', '.join(MEANINGS[name])}")
                if not all(phrase.strip() for phrase in phrases):
                    raise ValueError(f"{name}.{key} has an empty phrase")
                if any(prod(map(len, choices(phrase))) > MOST_FORMS for phrase in phrases):
                    raise ValueError(f"{name}.{key} has a phrase with more than {MOST_FORMS} forms")


@dataclass(frozen=True, eq=False)
class Radio(Vocabulary, Section, key="radio"):
    """The common vocabulary."""


@dataclass(frozen=True, eq=False)
class LocalRadio(Vocabulary, Section, key="local_radio"):
    """A department's radio order, and its own phrases, which win over the common ones."""

    # Who is named first in a call with neither "to" nor "from".
    first: Literal["sender", "receiver"] = "sender"


@dataclass(frozen=True, kw_only=True)
class Heard(Entry, kind="radio"):
    """The words of a radio line as they were typed. `entry` is the first entry that they gave."""

    correctable = False

    text: Text
    entry: EntryId | None = None

    def describe(self, profile: Profile) -> str:
        return f"Radio: “{self.text}”"
