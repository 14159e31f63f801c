"""An alert that can gain a new cause while it is already up."""

from dataclasses import dataclass

from fireground.alerts import Condition


@dataclass(frozen=True)
class Repeatable(Condition):
    """A condition that sounds again when it gains a cause, even if it has been acknowledged.

    If it has an `about`, that alone identifies it. Naming its crew later does not make it a new alert.
    """

    causes: frozenset[object] = frozenset()


def has_new_cause(before: Condition, after: Condition) -> bool:
    return (
        isinstance(before, Repeatable) and isinstance(after, Repeatable) and not after.causes <= before.causes
    )
