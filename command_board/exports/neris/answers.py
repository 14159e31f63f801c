"""Keeps what people add to the draft."""

from typing import Any

from django.db import transaction
from django.utils import timezone

from command_board.exports.models import NerisAnswers
from command_board.exports.neris.questions import Answers
from command_board.journal.incidents import find_incident
from command_board.journal.models import Incident


def saved_answers(incident: Incident, version: int | None = None) -> dict[str, Any]:
    """The latest, or those of that version. Version 0 is the empty form."""
    rows = incident.neris_answers.all()
    row = (rows if version is None else rows.filter(pk=version)).first()
    return row.answers if row else {}


def save_answers(incident: Incident, version: int, given: Answers, by: str) -> None:
    """Saves only what changed since `version` was shown, so that two people's answers are merged."""
    shown = saved_answers(incident, version)
    changed = {name: value for name, value in given.items() if value != shown.get(name)}
    with transaction.atomic():
        latest = saved_answers(find_incident(incident.pk, lock=True))
        merged = {name: value for name, value in (latest | changed).items() if value is not None}
        if merged != latest:
            NerisAnswers.objects.create(incident=incident, answers=merged, by=by, at=timezone.now())


def last_department_id() -> str | None:
    row = NerisAnswers.objects.filter(answers__has_key="department_neris_id").first()
    return row.answers["department_neris_id"] if row else None
