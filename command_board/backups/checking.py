"""Checks every hash chain, in the live database or in a backup."""

from dataclasses import dataclass

from command_board.journal.chain import broken_chains
from command_board.journal.models import Entry, Incident


@dataclass(frozen=True)
class Findings:
    incidents: int
    entries: int
    # A sentence for each broken chain.
    faults: tuple[str, ...]

    @property
    def size(self) -> str:
        incidents = f"{self.incidents:,} {'incident' if self.incidents == 1 else 'incidents'}"
        return f"{incidents} and {self.entries:,} {'entry' if self.entries == 1 else 'entries'}"


def examine(alias: str) -> Findings:
    incidents = Incident.objects.using(alias)
    faults = tuple(
        f"The chain of incident {incident.pk} ({str(incident)[:60]!r}) breaks at entry {seq}."
        for incident, seq in broken_chains(incidents)
    )
    return Findings(incidents.count(), Entry.objects.using(alias).count(), faults)
