"""Copies the preplans of an incident's address into its journal, where no later edit can reach them."""

import json
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from typing import Any
from uuid import UUID, uuid5

from django.db import transaction
from django.utils import timezone
from django.utils.dateformat import format as format_date

from command_board.engine.authors import Author
from command_board.engine.ledger import Ledger
from command_board.engine.rows import digest
from command_board.incident.plan.stored import checked_text, from_stored
from command_board.incident.preplans.rules import PreplanCopied, whole_address
from command_board.journal.append import append_all
from command_board.journal.incidents import locked_with_its_host
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.preplans import wording
from command_board.preplans.finding import preplans_at
from command_board.preplans.models import Preplan
from fireground.details import Details
from fireground.profile import Profile
from fireground.roles import Role
from fireground.words import phrase, squeezed

_SERVER = Author("Preplans", Role.SUPPORT, "server")
_MOST_COPIES = 12
_MOST_HAZARDS = 100
# A call older than this is being entered after the fact, and its commander did not have today's preplan.
_STILL_BURNING = timedelta(hours=12)


def _system(preplan: Preplan) -> str | None:
    sprinklers, standpipes = (
        preplan.sprinklers in ("full", "partial"),
        preplan.standpipes in ("wet", "dry", "yes"),
    )
    if sprinklers or standpipes:
        return "both" if sprinklers and standpipes else "sprinkler" if sprinklers else "standpipe"
    return "none" if preplan.sprinklers == preplan.standpipes == "none" else None


def _plan(preplan: Preplan, profile: Profile) -> str | None:
    # If this incident's profile cannot read the plan, copy the rest anyway, so that the dangers still show.
    with suppress(ValueError):
        if from_stored(preplan.plan).is_drawn:
            return checked_text(json.dumps(preplan.plan), profile)
    return None


def _as_it_stands(preplan: Preplan, profile: Profile) -> dict[str, Any]:
    files = preplan.attachments.count()
    facts = wording.facts(preplan, profile) + ([("Photographs and PDFs", str(files))] if files else [])
    names = ("stories", "construction", "occupancy", "has_basement", "length", "width")
    return {name: getattr(preplan, name) for name in names} | {
        "preplan": str(preplan.pk),
        "title": phrase(preplan, preplan.town, between=", "),
        "checked": preplan.checked_on and format_date(preplan.checked_on, "M j, Y"),
        "dangers": wording.dangers(preplan)[:_MOST_HAZARDS],
        "hazards": wording.hazards(preplan)[:_MOST_HAZARDS],
        "facts": [f"{label}: {words}" for label, words in facts],
        "lightweight": wording.is_lightweight(preplan),
        "system": _system(preplan),
        "plan": _plan(preplan, profile),
    }


def _entry(incident: Incident, fields: Mapping[str, Any], address: str, doubt: str) -> dict[str, Any]:
    sent = {**fields, "kind": PreplanCopied.kind, "matched": address, "doubt": doubt}
    return sent | {"id": str(uuid5(incident.pk, digest([sent, incident.seq])))}


def _lacking(incident: Incident, ledger: Ledger) -> list[dict[str, Any]]:
    address, entries = whole_address(ledger.board[Details]), []
    copies = [each for each in ledger.received if isinstance(each, PreplanCopied)]
    for preplan, doubt in preplans_at(address)[:_MOST_COPIES]:
        earlier = [each for each in copies if each.preplan == str(preplan.pk)]
        # One that was struck as the wrong building is not brought back.
        if any(squeezed(each.matched) == squeezed(address) for each in earlier):
            continue
        fields = earlier[-1].values() if earlier else _as_it_stands(preplan, ledger.board.profile)
        entries.append(_entry(incident, fields, address, doubt))
    return entries


def _is_live(incident: Incident) -> bool:
    return bool(incident.address) and not incident.closed and incident.joined_to is None


def _copy_to(incident_id: UUID) -> None:
    """Copies the preplans that an incident lacks. It checks first with no lock, since most have none."""
    incident = Incident.objects.get(pk=incident_id)
    if not (_is_live(incident) and _lacking(incident, ledger_of(incident))):
        return
    with transaction.atomic():
        incident = locked_with_its_host(incident_id)
        if _is_live(incident):
            append_all(incident_id, _lacking(incident, ledger_of(incident)), _SERVER)


def copy_afresh(incident: Incident, preplan: Preplan, author: Author) -> None:
    """Copies this preplan as it is now, whatever its address, because a user asked for it."""
    board = ledger_of(incident).board
    entry = _entry(incident, _as_it_stands(preplan, board.profile), whole_address(board[Details]), "")
    append_all(incident.pk, [entry], author)


def copy_to_open_incidents() -> None:
    """For a preplan that is finished or imported while its building burns."""
    recent = Incident.objects.open().filter(dispatched_at__gt=timezone.now() - _STILL_BURNING)
    for incident_id in recent.values_list("pk", flat=True):
        _copy_to(incident_id)


def on_started(incident: Incident, **_signal: Any) -> None:
    if incident.seq == 0 and _is_live(incident) and timezone.now() - incident.dispatched_at < _STILL_BURNING:
        _copy_to(incident.pk)


def on_readdressed(incident: Incident, before: Ledger, after: Ledger, **_signal: Any) -> None:
    """Copies preplans after the new address is committed, so that a fault here cannot refuse the entry."""
    if whole_address(before.folded[Details]) != whole_address(after.folded[Details]):
        transaction.on_commit(lambda: _copy_to(incident.pk), robust=True)
