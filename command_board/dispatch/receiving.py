"""Takes a page or an alert: starts its incident, or adds its units to the one that it belongs to."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID, uuid4, uuid5

from django.db import transaction
from django.utils import timezone

from command_board.accounts.models import Department
from command_board.dispatch.pages import Page
from command_board.dispatch.translation import neighbour_facts
from command_board.engine.authors import Author
from command_board.incident.dispatch_words import Dispatch
from command_board.journal.append import append
from command_board.journal.incidents import start_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Entry, Incident
from command_board.rosters.unit_facts import on_the_roster
from fireground.board import Board
from fireground.details import Calls, Details
from fireground.fields import LONGEST_TEXT
from fireground.profile import Profile
from fireground.roles import Role
from fireground.words import squeezed
from resources.units.call_signs import canonical_call_sign
from resources.units.renaming import FormerNames
from resources.units.rules import Units

ALERTS = UUID("6f0b1c1e-3d53-4c0a-9a51-0c7b6f3a9e11")
# Each company gets the same page with its own name in front. The number at its end does count: it is all
# that tells a rekindle from a repeat.
COMPANY = re.compile(r"^(\[[^\[\]]*\] ?)+")
SHORT_FORMS = {"road": "rd", "street": "st", "avenue": "ave", "drive": "dr", "lane": "ln", "court": "ct"}
SHORT_FORMS |= {"boulevard": "blvd", "north": "n", "south": "s", "east": "e", "west": "w"}


@dataclass(frozen=True)
class Received:
    incident: Incident
    started: bool = False
    added: tuple[str, ...] = ()
    repeat: bool = False


def receive(pages: Sequence[Page], profile: Profile, author: Author) -> list[Received]:
    """Takes all of them or none."""
    author.must_be(Role.SUPPORT, "take a dispatch")
    with transaction.atomic():
        Department.locked()  # Two pages at once must not start one fire twice.
        return [_receive(page, profile, author) for page in pages]


def _receive(page: Page, profile: Profile, author: Author) -> Received:
    at = min(page.sent_at or timezone.now(), timezone.now())
    known = _known_by_id(page)
    alike = (
        [known] if known else _at_its_address(page, at, timedelta(hours=profile[Dispatch].same_call_hours))
    )
    if had_it := Entry.objects.filter(pk__in=[_note_id(each, page) for each in alike]).first():
        return Received(had_it.incident, repeat=True)
    incident = known or next((each for each in alike if not each.worked_on.closed), None)
    started = incident is None
    if incident is None:
        incident, _ = start_incident(
            {"id": str(uuid4()), "dispatched_at": at.isoformat(), **_details(page)}, author
        )
    elif known:
        at = timezone.now()  # An alert that is sent again with more units keeps its first time.
    entries = entries_for(page, ledger_of(incident.worked_on).board)
    for place, entry in enumerate(entries):
        entry_id = uuid5(_note_id(incident, page), str(place)) if place else _note_id(incident, page)
        append(incident.pk, {"id": str(entry_id), "at": at.isoformat(), **entry}, author)
    if page.call_id and not known:
        mark = {
            "id": str(uuid5(ALERTS, page.call_id)),
            "kind": "note",
            "text": f"Dispatch alert {page.call_id[:80]}",
        }
        append(incident.pk, mark | {"at": at.isoformat()}, author)
    return Received(incident, started, tuple(entry["unit"] for entry in entries if "unit" in entry))


def _known_by_id(page: Page) -> Incident | None:
    """An alert's id is kept in a note, by which a later version of the alert finds its incident."""
    return Incident.objects.filter(entries=uuid5(ALERTS, page.call_id)).first() if page.call_id else None


def _note_id(incident: Incident, page: Page) -> UUID:
    return uuid5(incident.pk, f"page {page.call_id} {squeezed(COMPANY.sub('', page.text))}")


def _at_its_address(page: Page, at: datetime, within: timedelta) -> list[Incident]:
    near = Incident.objects.filter(dispatched_at__range=(at - within, at + within))
    recent = [each for each in near if not each.drill]
    if not page.address:
        return [each for each in recent if not each.address and _box(each.box) == _box(page.box)]
    return [each for each in recent if each.address and is_for(page, each)]


def is_for(page: Page, incident: Incident) -> bool:
    """Whether nothing in its address or its box says that the page is for another incident."""
    pairs = ((_street(page.address), _street(incident.address)), (_box(page.box), _box(incident.box)))
    return all(ours == theirs or not (ours and theirs) for ours, theirs in pairs)


def _street(address: str) -> list[str]:
    return [SHORT_FORMS.get(word, word) for word in re.findall(r"\w+", address.casefold())]


def _box(box: str) -> str:
    return squeezed(box).lstrip("0")


def _details(page: Page) -> dict[str, str]:
    return {
        name: value for name in ("number", "address", "box", "call_type") if (value := getattr(page, name))
    }


def entries_for(page: Page, board: Board) -> list[dict[str, Any]]:
    """The page's note, then what it adds. It overwrites no detail, and sets no unit's status back."""
    lacking = {name: value for name, value in _details(page).items() if not getattr(board[Details], name)}
    if lacking.get("call_type") not in board.profile[Calls].types:
        lacking.pop("call_type", None)
    names = dict.fromkeys(canonical_call_sign(unit, board.profile) for unit in page.units)
    here = {*board[Units].named, *board[FormerNames].reach}
    new = [name for name in names if name not in here]
    listed = on_the_roster(new, board.profile)
    return [
        {"kind": "note", "text": f"Dispatch: {page.text}"[:LONGEST_TEXT]},
        *([{"kind": "details", **lacking}] if lacking else []),
        *(
            {"kind": "status", "unit": name, "status": "dispatched"}
            | ({} if name in listed else neighbour_facts(name, board.profile))
            for name in new
        ),
    ]
