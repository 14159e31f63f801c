"""What this process counts as it serves. `monitoring` publishes it. No label may hold anyone's words."""

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram

REGISTRY = CollectorRegistry()

SCREENS = Gauge("command_board_screens", "Signed-in screens with an open socket.", registry=REGISTRY)
PUSH_DELAY = Histogram(
    "command_board_push_delay_seconds",
    "From an entry's commit until it has been sent to everyone watching a screen.",
    buckets=(0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5),
    registry=REGISTRY,
)
REFUSALS = Counter("command_board_refusals", "Requests refused, by code.", ["code"], registry=REGISTRY)
