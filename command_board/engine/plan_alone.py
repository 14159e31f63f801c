"""A stored plan, edited and drawn outside any incident by the same rules and templates."""

import json
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from typing import Any
from uuid import uuid4

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from command_board.engine.checking import check_entry, kind_of
from command_board.engine.drawing import draw, fill_slots
from command_board.incident.building.rules import Building
from command_board.incident.plan import rules, screen
from command_board.incident.plan.state import Plan
from command_board.incident.plan.stored import as_stored, checked_text, start_entry
from fireground.board import Board
from fireground.entry import Stamp
from fireground.profile import Profile
from fireground.refusals import MalformedError
from fireground.roles import Role

_NO_TIME = datetime.fromtimestamp(0, UTC)
_STAMP = Stamp(id="", seq=0, at=_NO_TIME, recorded_at=_NO_TIME, by="", role=Role.SUPPORT, source="")


def _fold(board: Board, entries: Iterable[Mapping[str, Any]]) -> Board:
    for sent in entries:
        kind = kind_of(sent)
        if not kind.kind.startswith("plan_"):
            raise MalformedError("unknown_kind", "kind: This does not draw on a plan.", "kind")
        _, fields = check_entry({**sent, "id": str(uuid4())}, board.profile)
        values = {name: tuple(value) if isinstance(value, list) else value for name, value in fields.items()}
        for rule in (rule for takes, rule in rules.subject.rules if takes is kind):
            board = rule(board, kind(stamp=_STAMP, **values))
    return board


def edited(
    stored: Mapping[str, Any], entries: Iterable[Mapping[str, Any]], profile: Profile
) -> dict[str, Any]:
    """The stored plan after the editor's entries. `{}` is a blank plan. Raises MalformedError."""
    after = as_stored(_fold(Board(profile), [start_entry(stored), *entries])[Plan])
    try:
        checked_text(json.dumps(after), profile)
    except ValueError as fault:
        raise MalformedError("invalid_field", str(fault), "plan") from None
    return after


def drawn(stored: Mapping[str, Any], profile: Profile, stories: int | None = None) -> SafeString:
    """The plan with its layers and tools, for static/js/plan/editor.js."""
    board = _fold(Board(profile).write(Building(stories=stories or 1)), [start_entry(stored)])
    parts = (screen.plan_ground, screen.plan_layers, screen.plan_marks)
    drawing = draw((fragment for part in parts for fragment in part(board)), {"profile": profile}, {})
    return SafeString(fill_slots(render_to_string("plan/plan.html"), drawing))
