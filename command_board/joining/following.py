"""Keeps joined incidents in step when an entry reaches either, in the same transaction."""

from collections.abc import Sequence
from typing import Any

from command_board.engine.authors import Author
from command_board.engine.ledger import Ledger
from command_board.incident.joining.rules import Join, Joins
from command_board.joining.joining import pass_on
from command_board.joining.parting import made_while_joined, part, return_late
from command_board.journal.incidents import find_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Entry, Incident
from fireground.refusals import ConflictError


def on_entries_stored(
    incident: Incident, rows: Sequence[Entry], before: Ledger, after: Ledger, author: Author, **_signal: Any
) -> None:
    was, now = before.folded[Joins], after.folded[Joins]
    stood, stands = ({each.id for each in joins.standing} for joins in (was, now))
    if stands - stood:
        raise ConflictError("join_blocked", "A join that was undone cannot be restored. Join them again.")
    for ended in (each for each in was.guests.values() if each.id not in stands):
        guest = Incident.objects.select_for_update().filter(pk=ended.incident, joined_to=incident.pk).first()
        if guest:
            part(ended.id, incident, guest, before, author)
    _share_with_former_guests(incident, before, after)
    if was.into:
        _tell_host(incident, was.into, rows, now, author)


def _share_with_former_guests(host: Incident, before: Ledger, after: Ledger) -> None:
    """Passes late entries to a former guest, since an offline tablet may still be on the joined board."""
    for key, strikes in before.revised.struck.items():
        join = before.by_id[key]
        if not (isinstance(join, Join) and join.facts.get("kept")):
            continue
        if any(
            made_while_joined(new.stamp, join.stamp, strikes[0].stamp) for new in after.received[before.seq :]
        ):
            guest = Incident.objects.select_for_update().filter(pk=join.incident, joined_to=None).first()
            if guest:
                return_late(key, host, guest)


def _tell_host(incident: Incident, join: Join, rows: Sequence[Entry], now: Joins, author: Author) -> None:
    # A journal can be imported without the one that it was joined to.
    if not Incident.objects.filter(pk=join.incident).exists():
        return
    host, key = find_incident(join.incident, lock=True), join.facts["entry"]
    if key not in {each.id for each in ledger_of(host).folded[Joins].standing}:
        return
    if now.into is None:
        part(key, host, incident, ledger_of(host), author)
    elif any(row.kind == "close" for row in rows):
        raise ConflictError("joined", f"This incident is joined to {join.name}. Close it on that board.")
    else:
        pass_on(key, incident, host, rows)
