"""Takes a page or an alert: starts its incident, or adds its units to the one that it belongs to."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from uuid import uuid4, uuid5

from django.db import transaction
from django.utils import timezone

from command_board.accounts.models import Department
from command_board.dispatch.local_words import note_unknown_call
from command_board.dispatch.matching import Match, alert_mark, is_for, match, note_id, time_of
from command_board.dispatch.pages import Page
from command_board.dispatch.translation import neighbour_facts
from command_board.engine.authors import Author
from command_board.journal.append import append
from command_board.journal.incidents import start_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.rosters.unit_facts import on_the_roster
from fireground.board import Board
from fireground.details import Calls, Details
from fireground.fields import LONGEST_TEXT
from fireground.profile import Profile
from fireground.roles import Role
from fireground.words import listing
from resources.units.call_signs import canonical_call_sign
from resources.units.renaming import FormerNames
from resources.units.rules import Units

__all__ = ["Received", "entries_for", "is_for", "receive"]


@dataclass(frozen=True)
class Received:
    incident: Incident
    started: bool = False
    added: tuple[str, ...] = ()
    repeat: bool = False
    # No address could be read in its page.
    unread: bool = False

    def in_words(self) -> str:
        if self.repeat:
            return f"{self.incident} already has that page{', and is closed' * self.incident.closed}."
        act = "started with" if self.started else "added"
        return f"{self.incident}: {act} {listing(self.added) or 'no units'}."


def receive(
    pages: Sequence[Page], profile: Profile, author: Author, *, apart: bool = False
) -> list[Received]:
    """Takes all the pages or none. With `apart`, no page is added to an existing incident."""
    author.must_be(Role.SUPPORT, "take a dispatch")
    with transaction.atomic():
        Department.locked()  # Two pages at once must not start one fire twice.
        since = timezone.now() if apart else None
        return [_receive(page, match(page, profile, started_since=since), author) for page in pages]


def _receive(page: Page, found: Match, author: Author) -> Received:
    if found.incident and found.repeat:
        return Received(found.incident, repeat=True)
    # An alert that is sent again with more units keeps its first time.
    at = timezone.now() if found.by_id else time_of(page)
    incident = found.incident
    if incident is None:
        unread = {} if page.address else {"unread_page": page.text[:LONGEST_TEXT]}
        opening = {"id": str(uuid4()), "dispatched_at": at.isoformat(), **_details(page), **unread}
        incident, _ = start_incident(opening, author)
    entries = entries_for(page, ledger_of(incident.worked_on).board)
    first = note_id(incident, page)
    ids = [first, *(uuid5(first, str(place)) for place in range(1, len(entries)))]
    if page.call_id and not found.by_id:
        entries.append({"kind": "note", "text": alert_mark(page)})
        ids.append(uuid4())
    for entry_id, entry in zip(ids, entries, strict=True):
        append(incident.pk, {"id": str(entry_id), "at": at.isoformat(), **entry}, author)
    note_unknown_call(page)
    added = tuple(entry["unit"] for entry in entries if "unit" in entry)
    return Received(incident, found.incident is None, added, unread=not (page.address or incident.address))


def _details(page: Page) -> dict[str, Any]:
    names = ("number", "address", "town", "box", "call_type")
    position = dict(zip(("latitude", "longitude"), page.position or (), strict=False))
    return {name: value for name in names if (value := getattr(page, name))} | position


def _notes(page: Page) -> list[dict[str, Any]]:
    """The whole page, in as many notes as it takes."""
    label = "Dispatch: " if page.address else "Dispatch, address unread: "
    room = LONGEST_TEXT - len(label)
    return [
        {"kind": "note", "text": label + page.text[at : at + room]}
        for at in range(0, len(page.text) or 1, room)
    ]


def entries_for(page: Page, board: Board) -> list[dict[str, Any]]:
    """The entries for a page: its note, and any new details and units. Nothing known is overwritten."""
    lacking = {name: value for name, value in _details(page).items() if not getattr(board[Details], name)}
    if "address" not in lacking:
        lacking.pop("town", None)
    if lacking.get("call_type") not in board.profile[Calls].types:
        lacking.pop("call_type", None)
    names = dict.fromkeys(canonical_call_sign(unit, board.profile) for unit in page.units)
    here = {*board[Units].named, *board[FormerNames].reach}
    new = [name for name in names if name not in here]
    listed = on_the_roster(new, board.profile)
    return [
        *_notes(page),
        *([{"kind": "details", **lacking}] if lacking else []),
        *(
            {"kind": "status", "unit": name, "status": "dispatched"}
            | ({} if name in listed else neighbour_facts(name, board.profile))
            for name in new
        ),
    ]
