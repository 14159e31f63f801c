"""What follows when an entry reaches a joined incident, by whatever road. It shares the entry's transaction."""

from collections.abc import Sequence
from typing import Any

from command_board.joining.joining import pass_on
from command_board.joining.parting import part
from command_board.journal.authors import Author
from command_board.journal.incidents import find_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Entry, Incident
from command_board.journal.refusals import ConflictError
from command_board.rules.joins import Joins
from command_board.rules.ledger import Ledger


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
    # A journal can be imported without the one that it was joined to.
    if was.into is None or not Incident.objects.filter(pk=was.into.incident).exists():
        return
    host, key = find_incident(was.into.incident, lock=True), was.into.facts["entry"]
    if key not in {each.id for each in ledger_of(host).folded[Joins].standing}:
        return
    if now.into is None:
        part(key, host, incident, ledger_of(host), author)
    elif any(row.kind == "close" for row in rows):
        raise ConflictError("joined", f"This incident is joined to {was.into.name}. Close it on that board.")
    else:
        pass_on(key, incident, host, rows)
