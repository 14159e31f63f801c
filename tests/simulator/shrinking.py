"""Cuts a failing fire down, and writes it as a drill.

It drops steps from the plan and slips from the operators, never entries from the journal. What is left is
therefore still a fire that could happen, with every report logged.
"""

import json
import re

from tests.simulator.fires import SimulatedFire
from tests.simulator.haste import haste
from tests.simulator.journal import INCIDENT

AN_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def _simpler(plan):
    steps = plan.steps
    for size in (8, 4, 2, 1):
        for start in reversed(range(len(steps) - size + 1)):
            yield plan._replace(steps=steps[:start] + steps[start + size :])
    for index, step in enumerate(steps):
        if not step.careful:
            yield plan._replace(steps=(*steps[:index], step._replace(careful=True), *steps[index + 1 :]))
    if plan.operators > 2:
        yield plan._replace(operators=2)


@haste()
def shrink(fire):
    """The smallest fire that it can find with the same fault."""
    while True:
        tries = map(SimulatedFire, _simpler(fire.plan))
        smaller = next((each for each in tries if each.failure and each.failure[0] == fire.failure[0]), None)
        if smaller is None:
            return fire
        fire = smaller


def _word(name, value):
    text = value if isinstance(value, str) else json.dumps(value)
    return f'{name}="{text}"' if " " in text else f"{name}={text}"


def drill_of(fire):
    """Its entries in order of arrival, then the claim that failed."""
    fault, claim = fire.failure
    taken = fire.server.taken
    labels = {each.id: f"@{each.kind}{each.seq}" for each in taken}
    named = {value for each in taken for value in each.fields.values()} | set(re.split("[=,]", claim))
    lines = [
        f"# Seed {fire.plan.seed}: {fault}.",
        " ".join(["incident", *map(_word, INCIDENT, INCIDENT.values())]),
    ]
    for each in taken:
        fields = each.fields | ({"typed": each.line} if each.line else {}) | {"by": each.by} | each.sight
        words = [f"{each.at // 60}:{each.at % 60:02}", *[each.id] * (each.id in named), each.kind]
        words += map(_word, fields, fields.values())
        lines.append(" ".join(words))
    lines.append(f"now ? {_word(*claim.split('='))}")
    return AN_ID.sub(lambda found: labels.get(found[0], found[0]), "\n".join(lines)) + "\n"
