"""A staff post or a division that a unit takes or is given."""

from collections.abc import Iterator
from typing import Any

from command_board.incident.command.organization import Posts
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token
from resources.units.call_signs import type_by_prefix

GIVEN = (
    "(UNIT|YOU|WE|^) STATUS? (BE|HAVE|WILL|SEND|TAKE_COMMAND|TO|WORD){0,3} (OFFICER|TASK) ($|AND|AT|FILLER)"
)
_HOLDS_A_PLACE = "(UNIT|YOU|^) STATUS? (BE|HAVE|WILL|SEND|TAKE_COMMAND|YOU|WE|FILLER|WORD){1,4} PLACE"
# Call signs of chiefs that a profile seldom gives a type.
_CHIEFS = ("district", "car", "deputy")


def read(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.has(Tag.NOT, Tag.IF, Tag.DOUBT, Tag.QUERY):
        return
    yield from _staff_post(said)
    yield from _division(said)


def _division(said: Statement) -> Iterator[Proposal]:
    """A chief who has a division supervises it."""
    run = next(said.find(_HOLDS_A_PLACE), [])
    place = next((token for token in run if token.tag == Tag.PLACE and "div" in token.text), None)
    if place and place.mood != "asked" and _is_a_chief(said):
        yield propose("organize", **_supervised(said, place))


def division_of(said: Statement) -> dict[str, Any] | None:
    """The division that a chief may have been given, however the line puts it."""
    places = sorted(said.all(Tag.PLACE, Tag.ROOM), key=lambda each: "div" not in each.text)
    return _supervised(said, places[0]) if places and _is_a_chief(said) else None


def _supervised(said: Statement, place: Token) -> dict[str, Any]:
    where = place.value if place.tag == Tag.PLACE else place.text
    name = where.split()[-1] if where.startswith(("floor ", "side ", "Division ")) else where
    return {"name": f"Division {name.title()}", "level": "division", "supervisor": said.unit, "place": where}


def _is_a_chief(said: Statement) -> bool:
    unit = said.unit or ""
    return type_by_prefix(unit, said.board.profile) == "chief" or unit.lower().startswith(_CHIEFS)


def _staff_post(said: Statement) -> Iterator[Proposal]:
    for run in said.find(GIVEN):
        title = next(token for token in run if token.tag in (Tag.OFFICER, Tag.TASK))
        named = [{"ops": "operations", "pio": "information"}.get(word, word) for word in title.text.split()]
        role = next((word for word in named if word in said.board.profile[Posts].posts), None)
        # A company on water supply has a task, where a chief has the post.
        holds = title.tag == Tag.OFFICER or _is_a_chief(said)
        if role and holds and title.mood != "asked" and not any(token.strange for token in run):
            yield propose("staff_post", role=role, unit=said.unit)
