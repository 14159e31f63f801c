"""Checks what was sent against its shape, and says in a sentence what is wrong."""

import json
from collections.abc import Mapping
from typing import Any, TypeVar
from uuid import UUID

from pydantic import BaseModel, ValidationError

from command_board.engine.shapes import TIME_FORM, Envelope, shape_of
from fireground.entry import Entry
from fireground.profile import Profile
from fireground.refusals import MalformedError

Shape = TypeVar("Shape", bound=BaseModel)

REASONS = {
    "missing": "This is required.",
    "extra_forbidden": "There is no such field.",
    "int_type": "Give a whole number.",
    "less_than_equal": "The most is {le}.",
    "greater_than_equal": "The least is {ge}.",
    "string_too_long": "The most is {max_length} characters.",
    "string_too_short": "This cannot be blank.",
    "timezone_aware": TIME_FORM,
    "json_invalid": "This holds text that is not valid Unicode, or is nested too deeply.",
}


def entry_id(sent: Mapping[str, Any]) -> UUID:
    try:
        return UUID(sent["id"])
    except (KeyError, ValueError, TypeError, AttributeError):
        raise MalformedError("invalid_field", "id: Give each entry a UUID of its own.", "id") from None


def check(shape: type[Shape], sent: Mapping[str, Any], profile: Profile | None) -> Shape:
    # An empty box on a form says nothing, just as an absent field does.
    given = {
        name: value for name, value in sent.items() if name not in shape.model_fields or not _blank(value)
    }
    try:
        return shape.model_validate_json(json.dumps(given), context=profile)
    except ValidationError as error:
        fault = error.errors()[0]
        field = str(fault["loc"][0]) if fault["loc"] else None
        known = REASONS.get(fault["type"], "").format(**fault.get("ctx", {}))
        reason = known or f"{fault['msg'].removeprefix('Value error, ').rstrip('.')}."
        code = "unknown_field" if fault["type"] == "extra_forbidden" else "invalid_field"
        raise MalformedError(code, f"{field}: {reason}" if field else reason, field) from None


def _blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def kind_of(sent: Mapping[str, Any]) -> type[Entry]:
    name = sent.get("kind")
    if not isinstance(name, str) or name not in Entry.kinds:
        raise MalformedError("unknown_kind", f"kind: There is no kind of entry {name!r:.60}.", "kind")
    return Entry.kinds[name]


def check_entry(sent: Mapping[str, Any], profile: Profile) -> tuple[Envelope, dict[str, Any]]:
    """The envelope, and the kind's own fields in canonical form as JSON."""
    kind = kind_of(sent)
    # A 360 has a text field named `seen`, which clashes with the envelope's. Text belongs to the 360, and a
    # number to the envelope.
    in_words = hasattr(kind, "seen") and isinstance(sent.get("seen"), str)
    sight = {} if in_words or not hasattr(kind, "seen") else {"seen": sent.get("seen")}
    checked = check(shape_of(kind), {name: sent[name] for name in sent if name not in sight}, profile)
    shared = {"kind", *Envelope.model_fields} - ({"seen"} if in_words else set())
    fields = checked.model_dump(mode="json", exclude_defaults=True, exclude=shared)
    if hasattr(kind, "seen"):
        checked.seen = check(Envelope, {"id": sent["id"], **sight}, profile).seen
    return checked, fields
