"""Entries wait their turn before they are given a thread.

Django starts a thread and a database connection for every request at once, and SQLite keeps no queue for its
one writer. A backlog would feed itself, until the unlucky waited 20 seconds and were refused.
"""

import asyncio
from collections.abc import Mapping
from typing import Any

from django.db import connection

from command_board.config.origin import Application

# On SQLite, one entry is checked in while the last is written. PostgreSQL's stay within its pool.
AT_ONCE = {"sqlite": 2, "postgresql": 10}


def entries_in_turn(application: Application) -> Application:
    """Only for Daphne, which has the whole body before it calls, so a slow sender cannot hold a turn."""
    turns = asyncio.Semaphore(AT_ONCE[connection.vendor])

    async def in_turn(scope: Mapping[str, Any], receive: Any, send: Any) -> None:
        if scope.get("method") == "POST" and scope["path"].endswith("/entries"):
            async with turns:
                await application(scope, receive, send)
        else:
            await application(scope, receive, send)

    return in_turn
