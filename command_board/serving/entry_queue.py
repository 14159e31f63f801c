"""Queues requests that record entries for a few dedicated threads.

Django starts a thread and a database connection for every request at once, and SQLite keeps no queue for its
one writer. A backlog would then grow until some requests waited 20 seconds and were refused. The new thread,
the new connection and the hops between thread and event loop would also cost more than the entry.
"""

import re
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any, cast

from asgiref.sync import sync_to_async
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler
from django.db import connection
from django.http import HttpResponseBase

from command_board.database.connections import lasting_connection
from command_board.web.origin import Application

ENTRIES = re.compile(r"/api/v1/incidents/[^/]+/entries")
# On SQLite, one request is prepared while another is written. PostgreSQL could take more threads, but in a
# burst they would starve the event loop, which sends every push.
AT_ONCE = {"sqlite": 2, "postgresql": 4}


class EntryHandler(ASGIHandler):
    """The same middleware and views as for any request, run from end to end on one lasting thread."""

    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        threads = ThreadPoolExecutor(AT_ONCE[connection.vendor], thread_name_prefix="entries")
        self.answer_in_turn = sync_to_async(self._answer, thread_sensitive=False, executor=threads)

    async def handle(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        await self.send_response(await self.answer_in_turn(scope, body), send)

    def _answer(self, scope: Any, body: IO[bytes]) -> HttpResponseBase:
        with body, lasting_connection():
            request, unreadable = self.create_request(scope, body)
            return self.get_response(request) if request else cast("HttpResponseBase", unreadable)


def entries_in_turn(application: Application) -> Application:
    entries = EntryHandler()

    async def in_turn(scope: Mapping[str, Any], receive: Any, send: Any) -> None:
        is_entry = scope.get("method") == "POST" and ENTRIES.fullmatch(scope["path"])
        await (entries if is_entry else application)(dict(scope), receive, send)

    return in_turn
