"""Builds a Pydantic model for each kind of entry from the rules' own dataclasses and their marks."""

import operator
from collections.abc import Callable
from dataclasses import MISSING, fields
from datetime import UTC, datetime
from functools import reduce
from types import UnionType
from typing import Annotated, Any, Literal, Union, cast, get_args, get_origin, get_type_hints
from uuid import UUID

from pydantic import (
    AfterValidator,
    AwareDatetime,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationInfo,
    create_model,
)

import command_board.engine.ledger  # noqa: F401  Importing the rules declares their kinds.
from fireground.entry import Entry
from fireground.fields import NAMES_ENTRY, Between, Longest, Text, Tidy
from fireground.memo import remembered
from fireground.profile import Profile

EARLIEST = datetime(1970, 1, 2, tzinfo=UTC)
LATEST = datetime(9000, 1, 1, tzinfo=UTC)
TIME_FORM = "Give the time with its offset, as in 2026-03-01T14:05:00-05:00."


def _from_iso(text: object) -> datetime:
    # Pydantic would read `20250301` as seconds since 1970.
    try:
        return datetime.fromisoformat(text if isinstance(text, str) else "")
    except ValueError:
        raise ValueError(TIME_FORM) from None


def _in_utc(moment: datetime) -> datetime:
    if moment < EARLIEST:
        raise ValueError("That time is too far back.")
    return min(moment, LATEST).astimezone(UTC)


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("Text cannot hold a NUL character.")
    return text


def _with_profile(mark: Tidy) -> Callable[[Any, ValidationInfo], Any]:
    return lambda value, info: mark.tidy(value, cast("Profile", info.context))


Time = Annotated[AwareDatetime, BeforeValidator(_from_iso), AfterValidator(_in_utc)]


def checked(hint: Any) -> Any:
    """The same type, with the rules' marks turned into Pydantic's constraints."""
    origin, parts = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return reduce(_marked, parts[1:], checked(parts[0]))
    if origin in (Union, UnionType):
        return reduce(operator.or_, map(checked, parts))
    if origin in (tuple, dict):
        return Annotated[origin[tuple(map(checked, parts))], Field(max_length=500)]
    return Time if hint is datetime else hint


def _marked(hint: Any, mark: object) -> Any:
    if isinstance(mark, Between):
        return Annotated[hint, Field(ge=mark.low, le=mark.high)]
    if isinstance(mark, Longest):
        length = StringConstraints(strip_whitespace=True, min_length=1, max_length=mark.characters)
        return Annotated[hint, length, AfterValidator(_storable)]
    if isinstance(mark, Tidy):
        return Annotated[hint, AfterValidator(_with_profile(mark))]
    return UUID if mark == NAMES_ENTRY else hint


class Strict(BaseModel):
    """Refuses `"3"` or `true` as a head count, and refuses a misspelt field instead of ignoring it."""

    model_config = ConfigDict(strict=True, extra="forbid")


class Envelope(Strict):
    """What every entry may carry."""

    id: UUID = Field(description="Made by the sender, so that sending it again is harmless.")
    at: Time | None = Field(None, description="When it happened. Default, and latest: the time of receipt.")
    replaces: UUID | None = Field(None, description="An entry of the same kind that this one corrects.")
    seen: int | None = Field(
        None, ge=0, le=10**9, description="The last seq that its author's screen showed."
    )
    read_late: bool | None = Field(None, description="It is from a radio line typed earlier, with no link.")
    amendment: checked(Text) | None = Field(None, description="A supervisor's reason.")  # type: ignore[valid-type]


@remembered
def shape_of(kind: type[Entry]) -> type[Envelope]:
    hints = get_type_hints(kind, include_extras=True)
    own: dict[str, Any] = {"kind": (Literal[kind.kind], ...)}
    own |= {
        each.name: (checked(hints[each.name]), ... if each.default is MISSING else each.default)
        for each in fields(kind)
        if each.name != "stamp"
    }
    name = f"{kind.kind.title().replace('_', '')}Entry"
    return create_model(name, __base__=Envelope, __doc__=kind.__doc__, **own)
