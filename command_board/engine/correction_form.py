"""The form that corrects an entry, made from its kind's shape so that every kind has one."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from accountability.crews.reports import Tasks
from command_board.engine.shapes import Envelope, shape_of
from command_board.incident.benchmarks.rules import BenchmarkNames
from fireground.details import Calls
from fireground.entry import Entry
from fireground.profile import Profile
from fireground.words import sentence
from resources.requests.rules import Packages

LABELS = {
    "count": "Head count",
    "via": "Way in",
    "separate": "Count it even if logged twice",
    "text": "Note",
    "floors_alpha": "Floors in front",
    "floors_charlie": "Floors at the rear",
    "seen": "What was seen",
}
SUGGESTIONS = {
    "unit": "units",
    "place": "places",
    "via": "places",
    "where": "places",
    "post": "places",
    "task": "tasks",
}
# Ids of other entries, which nobody could type.
UNTYPED = (
    "mark",
    "request",
)


@dataclass(frozen=True)
class Box:
    name: str
    label: str
    value: str
    read_as: str
    choices: Mapping[str, str] | None
    suggestions: str | None


def _choices(
    entry: Entry, name: str, schema: Mapping[str, Any], profile: Profile
) -> Mapping[str, str] | None:
    from_profile = {
        ("benchmark", "name"): profile[BenchmarkNames].labels,
        ("request", "package"): {key: each.label for key, each in profile[Packages].packages.items()},
        ("details", "call_type"): {key: each.label for key, each in profile[Calls].types.items()},
    }
    if schema["type"] == "boolean":
        return {"true": "Yes", "false": "No"}
    if "enum" in schema:
        return {str(value): sentence(str(value).replace("_", " ")) for value in schema["enum"]}
    return from_profile.get((entry.kind, name))


def boxes(entry: Entry, profile: Profile) -> Iterator[Box]:
    """A box for each field that holds a word, a number or a yes or no."""
    for name, described in shape_of(type(entry)).model_json_schema()["properties"].items():
        schema = described.get("anyOf", [described])[0]
        simple = schema.get("type") in ("string", "integer", "boolean") and "format" not in schema
        envelopes = name in Envelope.model_fields and not (name == "seen" and schema.get("type") == "string")
        if not simple or envelopes or name in ("kind", *UNTYPED):
            continue
        value, choices = getattr(entry, name), _choices(entry, name, schema, profile)
        shown = "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
        if choices is not None and shown and shown not in choices:
            choices = {**choices, shown: shown}
        yield Box(
            name=name,
            label=LABELS.get(name) or sentence(name.replace("_", " ")),
            value=profile[Tasks].label(shown) if name == "task" else shown,
            read_as={"integer": "number", "boolean": "boolean"}.get(schema["type"], "text"),
            choices=choices,
            suggestions=SUGGESTIONS.get(name),
        )
