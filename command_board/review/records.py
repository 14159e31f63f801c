"""Keeps the records in step with the journal. Only a closed incident has any.

Running the rules over a whole journal is too slow for the append's lock. So the append only marks the summary
stale, and the records follow once it commits. Whatever a crash leaves stale, the next search finishes.
"""

import logging
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from typing import Any
from uuid import UUID

from django.db import connection, transaction
from django.db.models import Model
from django.utils import timezone

from accountability.models import EvacuationRecord, MaydayRecord
from command_board.engine.ledger import Ledger
from command_board.incident.command.rules import Command
from command_board.journal.incidents import find_incident
from command_board.journal.ledgers import fresh_ledger, ledger_of
from command_board.journal.models import Incident
from command_board.review.findings import MILESTONES, Findings, findings
from command_board.review.models import Summary
from command_board.review.rows import RECORDS, rows_of
from command_board.review.timeline import timeline
from resources.units.rules import Units

logger = logging.getLogger(__name__)

CAUGHT_UP_AT_ONCE = 20
# A longer journal's records are written in the background, so as not to delay the close or its push.
MOST_ENTRIES_TO_WAIT_FOR = 100
_background = ThreadPoolExecutor(1, "records")


def plain(text: str) -> str:
    """Text as it is searched: no capitals, accents or runs of spaces."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(each for each in letters if not unicodedata.combining(each)).split())


def _details(incident: Incident) -> dict[str, Any]:
    return {
        "drill": incident.drill,
        "dispatched_at": incident.dispatched_at,
        "call_type": incident.call_type,
        "address": plain(incident.address),
        "number": plain(incident.number),
    }


def _figures(ledger: Ledger, found: Findings, rows: list[Model]) -> dict[str, Any]:
    commanders = dict.fromkeys(entry.unit for entry in ledger.board[Command].held_by)
    return {
        "commanders": f"|{'|'.join(commanders)}|",
        "units": f"|{'|'.join(ledger.board[Units].named)}|",
        "maydays": sum(isinstance(row, MaydayRecord) for row in rows),
        "evacuations": sum(isinstance(row, EvacuationRecord) for row in rows),
        "exceptions": len(found.exceptions),
        "departures": len(found.departures),
        "pars_on_time": found.pars_on_time,
        "pars_owed": found.pars_owed,
        **dict.fromkeys(MILESTONES),
        **{
            time.key: int(time.after.total_seconds())
            for time in found.times
            if time.key in MILESTONES and time.after is not None
        },
    }


def _forget(incident: Incident) -> None:
    for model in (*RECORDS, Summary):
        model.objects.filter(incident=incident).delete()


def write_records(incident: Incident, ledger: Ledger) -> None:
    rows: list[Model] = []
    if incident.closed:
        found = findings(ledger, timezone.now())
        rows = list(rows_of(incident, ledger, timeline(ledger, timezone.now()), found))
        rows.append(Summary(incident=incident, **_details(incident), **_figures(ledger, found, rows)))
    with transaction.atomic():
        # If a later entry has been recorded meanwhile, that entry will update the records itself.
        if not find_incident(incident.pk, lock=True).seq == incident.seq == ledger.seq:
            return
        _forget(incident)
        for model in (*RECORDS, Summary):
            model.objects.bulk_create(row for row in rows if isinstance(row, model))


def _write_if_stale(incident_id: UUID) -> None:
    try:
        if Summary.objects.filter(pk=incident_id, stale=True).exists():
            incident = find_incident(incident_id)
            write_records(incident, ledger_of(incident))
    except Exception:
        logger.exception("The records of incident %s were not written.", incident_id)
    finally:
        connection.close()


def _follow(incident: Incident, ledger: Ledger | None = None) -> None:
    if incident.seq > MOST_ENTRIES_TO_WAIT_FOR:
        _background.submit(_write_if_stale, incident.pk)
    else:
        write_records(incident, ledger or fresh_ledger(incident))


def on_record_changed(incident: Incident, ledger: Ledger, **_signal: Any) -> None:
    if not incident.closed:
        _forget(incident)
        return
    Summary.objects.update_or_create(incident=incident, defaults={"stale": True, **_details(incident)})
    transaction.on_commit(lambda: _follow(incident, ledger), robust=True)


def rebuild(incident: Incident) -> None:
    write_records(incident, fresh_ledger(incident))


def catch_up() -> None:
    for summary in Summary.objects.filter(stale=True).order_by()[:CAUGHT_UP_AT_ONCE]:
        _follow(summary.incident)
