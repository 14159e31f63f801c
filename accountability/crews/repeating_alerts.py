"""An alert that can gain a new cause while it is already up."""

from dataclasses import dataclass

from fireground.alerts import Condition


@dataclass(frozen=True)
class Repeatable(Condition):
    """An acknowledgement covers only the causes known when it was given: a new one sounds it again.

    Where it has an `about`, that alone tells it from others, so naming its crew later does not.
    """

    causes: frozenset[object] = frozenset()


def has_new_cause(before: Condition, after: Condition) -> bool:
    return (
        isinstance(before, Repeatable) and isinstance(after, Repeatable) and not after.causes <= before.causes
    )
