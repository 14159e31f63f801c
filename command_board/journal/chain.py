"""The hash chain: each entry's hash covers its content and the hash before it."""

from collections.abc import Iterator
from datetime import UTC, datetime

from django.db.models import F, QuerySet

from command_board.engine.rows import digest
from command_board.journal.models import Entry, Incident
from command_board.profiles.models import digest_of


def _instant(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="microseconds")


def first_link(incident: Incident) -> str:
    """What the first entry chains to: the incident as it was started, with its profile."""
    return digest([str(incident.pk), digest_of(incident.profile_copy.toml), incident.opening])


def link(previous: str, row: Entry) -> str:
    who = [row.by, row.role, row.device]
    when = [_instant(row.at), _instant(row.recorded_at)]
    content = [previous, row.format, str(row.pk), row.seq, row.kind, when, who, row.fields, row.marks]
    return digest([*content, row.original_hash] if row.original_hash else content)


def first_break(incident: Incident) -> int | None:
    """The seq at which the chain stops holding, or None if it is whole."""
    previous, seq = first_link(incident), 0
    for seq, row in enumerate(incident.stored(), 1):
        if row.seq != seq or row.hash != link(previous, row):
            return seq
        previous = row.hash
    return None if previous == incident.head else seq + 1


def broken_chains(incidents: QuerySet[Incident]) -> Iterator[tuple[Incident, int]]:
    """Each incident whose chain does not hold, with the seq at which it stops."""
    # One query, so that an entry being recorded right now is not mistaken for one added by tampering.
    overrun = set(incidents.filter(entries__seq__gt=F("seq")).values_list("pk", flat=True))
    for incident in incidents.order_by("started_at"):
        if seq := first_break(incident) or (incident.pk in overrun and incident.seq + 1):
            yield incident, seq
