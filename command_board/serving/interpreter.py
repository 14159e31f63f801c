"""Python's own settings, for a process that serves."""

import gc
import sys


def favour_short_waits() -> None:
    """Sets the interpreter up for pushes that must not wait behind other work."""
    # A push releases the GIL at every query and socket write. While an export runs, waiting the default 5 ms
    # to get it back each time would add up to most of a second.
    # Windows rounds a wait under 1 ms down to zero, and the waiting threads would spin.
    sys.setswitchinterval(0.001 if sys.platform == "win32" else 0.0002)
    # A full collection stops every thread while it walks each cached ledger. So make collections rare, and
    # exclude what was loaded at the start.
    gc.freeze()
    gc.set_threshold(10_000, 10, 50)
