"""Joins a guest incident to a host. The guest keeps its journal, and the host gets a copy of each entry."""

from collections.abc import Iterable, Mapping
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone

from accountability.crews.situation import Situation
from command_board.accounts.models import Department
from command_board.engine.admission import MOST_ENTRIES
from command_board.engine.authors import Author
from command_board.engine.checking import entry_id
from command_board.engine.decoding import decode
from command_board.incident.command.rules import Command
from command_board.incident.joining.rules import Joins, in_doubt
from command_board.joining.copies import Copier
from command_board.journal.append import Receipt, append
from command_board.journal.incidents import find_incident
from command_board.journal.intake import take_in
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Entry, Incident
from fireground.board import Board
from fireground.details import Details
from fireground.refusals import ConflictError, MalformedError
from fireground.roles import Role
from resources.units.rules import Units

_ABOUT_ITS_OWN_RECORD = ("details", "close", "reopen", "join", "not_same_fire")


def name_of(incident: Incident) -> str:
    number = incident.number and f"#{incident.number[:40]}"
    return " ".join(filter(None, (incident.address[:120], number))) or "an incident with no address"


def join(host_id: UUID | str, sent: Mapping[str, Any], author: Author) -> Receipt:
    """Records a `join` entry and all that follows from it, or raises a `RefusedError` and records nothing."""
    author.must_be(Role.COMMANDER, "join two incidents")
    with transaction.atomic():
        Department.locked()  # Two commanders may each be joining the other's incident to their own.
        if Entry.objects.filter(pk=entry_id(sent)).exists():
            return append(host_id, sent, author)
        host = find_incident(host_id, lock=True)
        row, _ = take_in(ledger_of(host), sent, author, timezone.now())
        if row.fields["incident"] == str(host.pk):
            raise MalformedError("invalid_field", "incident: An incident cannot join itself.", "incident")
        _check_open(host)
        # Check before locking: if it is already another's guest, that host would have to be locked first.
        _check_open(find_incident(row.fields["incident"]))
        guest = find_incident(row.fields["incident"], lock=True)
        _check_pair(host, guest)
        _bring_in(row, host, guest, author)
        return Receipt(row.pk, row.seq, new=True)


def _check_open(incident: Incident) -> None:
    if incident.joined_to:
        raise ConflictError(
            "already_joined", f"The board of {name_of(incident)} is already joined to another."
        )
    if incident.closed:
        raise ConflictError("join_blocked", f"Reopen {name_of(incident)} before joining it.")


def _check_pair(host: Incident, guest: Incident) -> None:
    _check_open(guest)
    if host.drill != guest.drill:
        raise ConflictError("join_blocked", "A drill cannot be joined with a real call.")
    if ledger_of(guest).board[Joins].guests:
        raise ConflictError("join_blocked", f"Others are joined to {name_of(guest)}. Join from that board.")
    if host.seq + guest.seq >= MOST_ENTRIES:
        raise MalformedError("incident_full", f"An incident holds at most {MOST_ENTRIES:,} entries.")


def _bring_in(row: Entry, host: Incident, guest: Incident, author: Author) -> None:
    key = str(row.pk)
    copier = _copier(key, guest, host)
    copier.add(row)
    _carry(copier, guest.stored())
    names = ("number", "address", "box")
    lacking = {
        name: getattr(guest, name) for name in names if getattr(guest, name) and not getattr(host, name)
    }
    position = ledger_of(guest).board[Details].position
    if position and not ledger_of(host).board[Details].position:
        lacking["latitude"], lacking["longitude"] = position
    if lacking:
        copier.write("details", "details", lacking, author, known={"carried": {"join": key}})
    together = copier.ledger.plus([decode(each) for each in copier.rows]).folded
    doubt = in_doubt(together, copier.ledger.folded, ledger_of(guest).folded)
    # Whenever it was tapped, the join is timed after every entry that it copies.
    row.at = timezone.now()
    row.marks["known"] = {"join": {"kept": True, "name": name_of(guest), "in_doubt": doubt}}
    other_side = Copier(key, host, guest)
    facts = {"kept": False, "name": name_of(host), "entry": key}
    other_side.write("join", "join", {"incident": str(host.pk)}, author, known={"join": facts})
    copier.store()
    other_side.store()


def _copier(key: str, guest: Incident, host: Incident) -> Copier:
    """A copier that skips what the host already has, from this join or from an earlier, undone one."""
    copier, theirs = Copier(key, guest, host), ledger_of(guest)
    for entry in copier.ledger.received:
        carried = entry.stamp.known.get("carried", {})
        if carried.get("join") == key and (original := theirs.by_id.get(carried.get("entry", ""))):
            copier.pair(original.stamp, entry.stamp)
    for entry in theirs.received:
        ours = copier.ledger.by_id.get(entry.stamp.known.get("returned", {}).get("entry", ""))
        if ours and ours.kind != "strike" and ours.stamp.id not in copier.ledger.revised.struck:
            copier.pair(entry.stamp, ours.stamp)
    return copier


def _carry(copier: Copier, rows: Iterable[Entry], **marks: Any) -> None:
    for row in rows:
        if str(row.pk) not in copier.ids and _belongs_on(copier.ledger.folded, row):
            # Give the copy its own source, so that one operator's report on both boards is seen as a
            # duplicate.
            source = f"{decode(row).stamp.source[:230]} on {str(copier.origin.pk)[:8]}"
            copier.copy(row, "carried", source=source, **(marks if row.kind == "mayday_clear" else {}))


def _belongs_on(board: Board, row: Entry) -> bool:
    """Whether a guest's entry is copied to the host.

    The host keeps its own details and commander, and its mode unless the guest's is defensive.
    """
    match row.kind:
        case "command":
            return not board[Command].unit
        case "mode":
            return not board[Situation].mode or row.fields["mode"] == "defensive"
        case "status" if row.fields["status"] == "dispatched":
            return row.fields["unit"] not in board[Units].named
    return row.kind not in _ABOUT_ITS_OWN_RECORD


def pass_on(key: str, guest: Incident, host: Incident, rows: Iterable[Entry]) -> None:
    """Copies to the host the entries that have just reached its guest."""
    copier = _copier(key, guest, host)
    # The guest's guard did not know the host's crews, so the host's fold checks a `mayday_clear` again.
    _carry(copier, rows, unjudged=True)
    copier.store()
