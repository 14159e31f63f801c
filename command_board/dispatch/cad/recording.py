"""Records a call in the journal. Its ids come from its content, so a second import adds only what is new."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import count
from typing import Any
from uuid import UUID, uuid5

from command_board.dispatch.cad.calls import Call
from command_board.engine.authors import Author
from command_board.journal.append import append_all
from command_board.journal.incidents import find_incident, start_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from fireground.refusals import RefusedError
from resources.units.rules import Units

CALLS = UUID("b5a7c0de-52f4-4b1d-8f0e-7d2a41c96e03")
SAME_CALL = timedelta(days=3)
# Few enough to take a small part of a turn at the database.
AT_ONCE = 25


@dataclass
class Outcome:
    call: Call
    # new, updated, unchanged or skipped.
    result: str = "unchanged"
    note: str = ""


def _incident_id(number: str, dispatched_at: datetime) -> UUID:
    return uuid5(CALLS, f"{number} {dispatched_at.astimezone(UTC):%Y-%m-%d}")


def _was_imported(incident: Incident) -> bool:
    opening = incident.opening
    return incident.pk == _incident_id(
        opening.get("number", ""), datetime.fromisoformat(opening["dispatched_at"])
    )


def _held(call: Call) -> Incident | None:
    """The incident that already holds this call, if any.

    A fuller export may start the call earlier, which can change its id, so its number is tried too.
    """
    near = (call.dispatched_at - SAME_CALL, call.dispatched_at + SAME_CALL)
    by_id = Incident.objects.filter(pk=_incident_id(call.number, call.dispatched_at))
    return by_id.first() or Incident.objects.filter(number=call.number, dispatched_at__range=near).first()


def _entries(call: Call, incident_id: UUID) -> list[dict[str, Any]]:
    made: Counter[str] = Counter()
    seen, entries = set(), []
    for run in call.runs:
        facts = {"type": run.type, "staffing": run.staffing}
        for status, at in run.statuses:
            if (run.unit, status, at) in seen:
                continue
            seen.add((run.unit, status, at))
            # The id leaves out the time, so that reading the file in another zone records no status twice.
            made[name := f"{run.unit} {status}"] += 1
            entry = {"id": str(uuid5(incident_id, f"{name} {made[name]}")), "kind": "status", "at": at}
            entries.append(entry | {"unit": run.unit, "status": status} | facts)
            facts = {}
    if call.nature and not call.call_type:
        note = {"id": str(uuid5(incident_id, "nature")), "kind": "note", "at": call.dispatched_at}
        entries.insert(0, note | {"text": f"Dispatched as: {call.nature}"})
    # In order of time, each entry is folded on top of the last and nothing is folded again.
    return sorted(entries, key=lambda entry: entry["at"])


class Recording:
    """Records one call in the journal, a step at a time."""

    def __init__(self, call: Call, profile_key: str, author: Author) -> None:
        self.call, self.profile_key, self.author = call, profile_key, author
        self.outcome = Outcome(call)

    def steps(self) -> Iterator[None]:
        """Yields after each write, so that the caller can let others use the database."""
        incident = _held(self.call) or self._start()
        if not _was_imported(incident):
            self.outcome.result, self.outcome.note = (
                "skipped",
                "It was worked on the board, and is left as it is.",
            )
            return
        try:
            yield from self._fill(incident)
        except RefusedError as refusal:  # People have since worked on it, and what they recorded stands.
            self.outcome.note = f"It is not finished: {refusal.message}"

    def _start(self) -> Incident:
        call = self.call
        details = {name: getattr(call, name) for name in ("number", "address", "box", "call_type")}
        details |= {"id": str(_incident_id(call.number, call.dispatched_at)), "profile": self.profile_key}
        self.outcome.result = "new"
        return start_incident(details | {"dispatched_at": call.dispatched_at.isoformat()}, self.author)[0]

    def _fill(self, incident: Incident) -> Iterator[None]:
        held = {str(pk): at for pk, at in incident.entries.values_list("pk", "at")}
        entries = _entries(self.call, incident.pk)
        if differing := sum(held.get(entry["id"], entry["at"]) != entry["at"] for entry in entries):
            self.outcome.note = f"{differing} of its times differ from those imported before, which are kept."
        missing = [entry for entry in entries if entry["id"] not in held]
        # Each import's close, and the strike of it by a later import, gets the next number.
        closes = ((uuid5(incident.pk, f"close {n}"), uuid5(incident.pk, f"strike {n}")) for n in count())
        close, strike = next(pair for pair in closes if str(pair[1]) not in held)
        if missing and str(close) in held:
            reason = "a fuller export was imported"
            self._append(
                incident, {"id": str(strike), "kind": "strike", "entry": str(close), "reason": reason}
            )
            close, _ = next(closes)
        if missing and self.call.dispatched_at < incident.dispatched_at and not differing:
            earlier = self.call.dispatched_at.isoformat()
            details = {"id": str(uuid5(incident.pk, earlier)), "kind": "details", "dispatched_at": earlier}
            self._append(incident, details | {"at": earlier})
        sent = [entry | {"at": entry["at"].isoformat()} for entry in missing]
        for start in range(0, len(sent), AT_ONCE):
            self._append(incident, *sent[start : start + AT_ONCE])
            yield
        if self.call.cleared and str(close) not in held:
            self._close(find_incident(incident.pk), close)

    def _close(self, incident: Incident, close: UUID) -> None:
        ledger = ledger_of(incident)
        # Do not close if a newer export left a unit at work that this one does not list.
        if (
            incident.closed
            or {unit.name for unit in ledger.board[Units].committed()} - self.call.units.keys()
        ):
            return
        at = max(entry.at for entry in ledger.received if entry.kind == "status")
        self._append(incident, {"id": str(close), "kind": "close", "at": at.isoformat()})

    def _append(self, incident: Incident, *entries: dict[str, Any]) -> None:
        receipts = append_all(incident.pk, entries, self.author)
        if any(receipt.new for receipt in receipts) and self.outcome.result == "unchanged":
            self.outcome.result = "updated"
