"""Tells every process that an incident has moved on.

The message is only "incident X is at seq N". Delivery is at most once, so each browser's probe reads the
database too, and a lost message costs no more than the wait for the next probe.
"""

import asyncio
import time
from typing import Any
from uuid import UUID

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer

from command_board.journal.models import Incident

LIST_GROUP = "incidents"
# The author is waiting for this, with an entry that is already safe.
PATIENCE_SECONDS = 1


def incident_group(incident_id: UUID) -> str:
    return f"incident-{incident_id}"


def publish(incident: Incident, **_signal: Any) -> None:
    async_to_sync(_send)(incident.pk, incident.seq)


async def _send(incident_id: UUID, seq: int) -> None:
    layer = get_channel_layer()
    async with asyncio.timeout(PATIENCE_SECONDS):
        await layer.group_send(
            incident_group(incident_id), {"type": "moved.on", "seq": seq, "at": time.time()}
        )
        await layer.group_send(LIST_GROUP, {"type": "moved.on", "seq": None})
