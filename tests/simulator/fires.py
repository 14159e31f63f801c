"""Runs one fire: the truth unfolds, the operators log it, and the board is checked once caught up."""

from collections import Counter
from heapq import heappop, heappush
from itertools import count
from random import Random

from tests.simulator import invariant
from tests.simulator.acts import ACTS, whole_par
from tests.simulator.journal import Server, Tablet
from tests.simulator.operators import hear
from tests.simulator.plans import plan_of
from tests.simulator.truth import Fireground

OPERATORS = ("chief", "aide", "supervisor")
# Seconds between two reports of one step, and the choices between two steps.
AIR_TIME = 10
PAUSES = (10, 20, 45, 90, 180)


class SimulatedFire:
    """`failure` is the first fault found, with the claim that failed. The fire stops there."""

    def __init__(self, plan, *, checked=True):
        self.plan, self.checked, self.ground, self.server = plan, checked, Fireground(), Server()
        self.tablets = [Tablet(name, self.server, plan.seed) for name in OPERATORS[: plan.operators]]
        self.danger, self.failure, self.tally = self.ground.danger(), None, Counter()
        # Pairs of call signs that an operator has left mixed up.
        self.confused = []
        self._waiting, self._turns, self._checked_at = [], count(), 0
        self._burn()
        self.tally.update(fires=1, entries=len(self.server.taken))

    def later(self, seconds, act, *given, owed=False):
        """While something is `owed`, a report has yet to be logged or a known slip to be put right."""
        heappush(self._waiting, (self.server.now + seconds, next(self._turns), owed, act, given))

    def _burn(self):
        for step in self.plan.steps:
            dice = Random(step.seed)
            pause = dice.choice(PAUSES)
            if self._tell(ACTS[step.act][0](self.ground, dice), step.seed, step.careful):
                self._pass(pause)
                self._check()
            if self.failure:
                return
        if any(person.overlooked for crew in self.ground.crews for person in crew.lost):
            self._tell(whole_par(self.ground, None), self.plan.seed, careful=True)
        while self._waiting or not all(tablet.linked for tablet in self.tablets):
            self._pass(60)
            for tablet in Random(self.plan.seed).sample(self.tablets, len(self.tablets)):
                tablet.regain_link()
        self._check()

    def _tell(self, reports, seed, careful):
        told = 0
        for told, report in enumerate(reports, 1):
            self.danger = self.ground.danger()
            hear(self, report, Random(seed + told), careful)
            self._pass(AIR_TIME)
        return told

    def _pass(self, seconds):
        until = self.server.now + seconds
        while self._waiting and self._waiting[0][0] <= until:
            self.server.now, _, _, act, given = heappop(self._waiting)
            act(*given)
        self.server.now = until

    def _check(self):
        behind = any(tablet.outbox for tablet in self.tablets) or any(each[2] for each in self._waiting)
        if behind or not self.checked or self._checked_at == self.server.ledger.seq:
            return
        self._checked_at, board = self.server.ledger.seq, self.server.board()
        self.failure = invariant.broken(self, board)
        self.tally.update(invariant.needless(self.danger, board), checks=1)


def entries_of(seed):
    """A seed's entries in order of arrival, each as (operator, what they sent). The journal takes them all.

    The incident is `journal.INCIDENT`, dispatched at `tests.support.fire.DISPATCH`.
    """
    return [(each.by, each.sent) for each in SimulatedFire(plan_of(seed), checked=False).server.taken]
