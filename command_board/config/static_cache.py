"""Caches the responses for static files in memory.

Each of a board's files would otherwise cost Django a thread, a read and a gzip.
"""

from collections.abc import Mapping
from typing import Any

from cachetools import LRUCache
from django.conf import settings

from command_board.web.origin import Application

# The request headers that a response depends on.
DECIDING = (b"accept-encoding", b"if-none-match", b"if-modified-since", b"range", b"if-range")
MOST_BYTES = 8 * 1024 * 1024
LARGEST_KEPT = 1024 * 1024

Message = Mapping[str, Any]


def _size(answer: list[Message]) -> int:
    return 1024 + sum(len(message.get("body", b"")) for message in answer)


def _is_worth_keeping(answer: list[Message]) -> bool:
    whole = len(answer) > 1 and not answer[-1].get("more_body")
    return whole and answer[0]["status"] in (200, 304) and _size(answer) <= LARGEST_KEPT


def remembering_static_files(application: Application) -> Application:
    kept: LRUCache[object, list[Message]] = LRUCache(MOST_BYTES, getsizeof=_size)

    async def remembering(scope: Mapping[str, Any], receive: Any, send: Any) -> None:
        if scope["method"] != "GET" or not scope["path"].startswith(settings.STATIC_URL):
            await application(scope, receive, send)
            return
        asked = (scope["path"], *(pair for pair in map(tuple, scope["headers"]) if pair[0] in DECIDING))
        if asked in kept:
            for message in kept[asked]:
                await send(dict(message))
            return
        answer: list[Message] = []

        async def overhear(message: Message) -> None:
            answer.append(dict(message))
            await send(message)

        await application(scope, receive, overhear)
        if _is_worth_keeping(answer) and len(repr(asked)) < 1024:
            kept[asked] = answer

    return remembering
