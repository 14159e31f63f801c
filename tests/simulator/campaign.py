"""Many fires, with their figures added up."""

from collections import Counter
from dataclasses import dataclass, field

from tests.simulator.fires import SimulatedFire
from tests.simulator.haste import haste
from tests.simulator.plans import plan_of


@dataclass
class Findings:
    tally: Counter = field(default_factory=Counter)
    # For each fault, the seeds that show it.
    seeds: dict[str, list[int]] = field(default_factory=dict)

    def add(self, other):
        self.tally += other.tally
        for fault, seeds in other.seeds.items():
            self.seeds.setdefault(fault, []).extend(seeds)

    def share(self, name):
        """Of the times that a crew with nothing wrong was checked."""
        return self.tally[name] / max(1, self.tally["crews checked"])


def simulate(seeds, plan_for=plan_of):
    findings = Findings()
    with haste():
        for seed in seeds:
            fire = SimulatedFire(plan_for(seed))
            findings.add(Findings(fire.tally, {fire.failure[0]: [seed]} if fire.failure else {}))
    return findings
