"""Keeps other sites' pages from opening a WebSocket with a user's cookie."""

from collections.abc import Awaitable, Callable, Mapping
from typing import Any

from channels.security.websocket import WebsocketDenier

from command_board.web import hosts

Application = Callable[[Any, Any, Any], Awaitable[None]]


def same_origin_only(application: Application) -> Application:
    """Channels' own validator reads ALLOWED_HOSTS, which is "*" here and would let every origin in."""
    deny: Application = WebsocketDenier.as_asgi()

    async def guarded(scope: Mapping[str, Any], receive: Any, send: Any) -> None:
        await (application if _is_same_origin(scope) else deny)(scope, receive, send)

    return guarded


def _is_same_origin(scope: Mapping[str, Any]) -> bool:
    headers = dict(scope["headers"])
    host, origin = (headers.get(name, b"").decode("latin-1").lower() for name in (b"host", b"origin"))
    return hosts.is_allowed(host) and origin in (f"http://{host}", f"https://{host}")
