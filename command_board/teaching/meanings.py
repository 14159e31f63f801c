"""What a phrase can be taught to mean. Each is named as in `[local_radio]`, such as `tasks.ric`."""

from collections.abc import Iterable, Mapping

from accountability.crews.places import place_label
from accountability.crews.reports import Tasks
from command_board.incident.benchmarks.rules import BenchmarkNames
from command_board.radio.rules import MEANINGS
from fireground.profile import Profile, label_of
from resources.requests.packages import Packages

_REPORTS = {
    "enter": "Going in",
    "out": "Is out",
    "par": "PAR",
    "no_answer": "No answer",
    "distress": "A call for help, which offers a MAYDAY",
    "mayday": "MAYDAY, which declares one",
    "urgent": "Priority traffic",
    "withdraw": "Withdraw",
    "evacuate": "Evacuate",
}
_OTHER_WORDS = {
    "dispatch": "A name for dispatch",
    "command": "A name for command",
    "copy": "Message received",
    "filler": "Nothing: pass over it",
}
_PLACES = (
    *("basement", "floor 1", "floor 2", "floor 3", "attic", "roof"),
    *("side alpha", "side bravo", "side charlie", "side delta"),
)


def _named(keys: Iterable[str]) -> dict[str, str]:
    return {key: label_of({}, key) for key in keys}


def meanings(profile: Profile) -> dict[str, dict[str, str]]:
    """Under each heading, the meanings with their labels."""
    groups: tuple[tuple[str, str, Mapping[str, str]], ...] = (
        ("Report", "words", _REPORTS),
        ("Status", "statuses", _named(MEANINGS["statuses"])),
        ("Task", "tasks", profile[Tasks].labels),
        ("Benchmark", "benchmarks", profile[BenchmarkNames].labels),
        ("Request", "packages", {key: each.label for key, each in profile[Packages].packages.items()}),
        ("Mode", "modes", _named(MEANINGS["modes"])),
        ("Hazard", "hazards", _named(MEANINGS["hazards"])),
        ("Place", "places", {place: place_label(place, profile) for place in _PLACES}),
        ("Other words", "words", _OTHER_WORDS),
    )
    return {
        heading: {f"{table}.{key}": label for key, label in labels.items()}
        for heading, table, labels in groups
    }
