"""A seed's plan: the steps of one fire. Each step has dice of its own, so one can be dropped by itself."""

from random import Random
from typing import NamedTuple

from tests.simulator.acts import ACTS

STEPS = 18


class Step(NamedTuple):
    act: str
    seed: int
    # One operator logs it, at once and as it was said.
    careful: bool = False


class Plan(NamedTuple):
    seed: int
    operators: int
    steps: tuple[Step, ...]


def plan_of(seed):
    dice = Random(seed)
    # Each fire leaves out some acts and dwells on others, which reaches rare sequences sooner.
    weights = [
        weight * dice.choice((0, 1, 1, 3)) or (act == "go_in") * weight for act, (_, weight) in ACTS.items()
    ]
    acts = ["go_in", *dice.choices(list(ACTS), weights, k=STEPS - 1)]
    return Plan(seed, dice.choice((2, 2, 3)), tuple(Step(act, dice.getrandbits(32)) for act in acts))


def carefully(plan):
    """The same fire with no slips and no dead link."""
    return plan._replace(
        steps=tuple(step._replace(careful=True) for step in plan.steps if step.act != "link")
    )
