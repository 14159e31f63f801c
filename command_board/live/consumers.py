"""The WebSocket. It only reads: entries are written over HTTP, where each gets an answer."""

import json
import math
import time
from typing import Any

from asgiref.sync import sync_to_async
from channels.consumer import get_handler_name
from channels.generic.websocket import AsyncWebsocketConsumer
from django.contrib.auth import get_user
from django.http import HttpRequest

from command_board.accounts.models import User
from command_board.database.connections import lasting_connection
from command_board.live import audiences
from command_board.live.feeds import Feed
from command_board.live.sources import feed_for
from command_board.web.runtime import rules_version
from fireground.refusals import NotFoundError
from fireground.roles import Role

SIGNED_OUT = 4401
NOT_FOUND = 4404
RECHECK_SECONDS = 20
# A push leaves the recheck to the next probe, unless the screen has stopped probing.
PUSH_GRACE_SECONDS = 5
# Probes from many screens within this time share one read of the database.
PROBE_MAX_AGE = 1


def answer(update: str, probe: int | None = None) -> str:
    """An update that is already JSON, with the server's clock and the version of its rules."""
    now = round(time.time() * 1000)
    return f'{{"probe":{json.dumps(probe)},"now":{now},"rules":"{rules_version()}","update":{update}}}'


class ScreenConsumer(AsyncWebsocketConsumer):  # type: ignore[misc]
    # Its audience listens for it.
    channel_layer_alias = None
    feed: Feed | None = None
    user: User | None = None
    checked_at = -math.inf
    # The version on the screen, unknown until its first probe.
    have: str | None = None

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            feed, self.feed = self.feed, None
            if feed:
                await audiences.leave(feed, self._push)

    async def dispatch(self, message: dict[str, Any]) -> None:
        # Channels would first visit its one thread to tidy database connections, which nothing here uses.
        await getattr(self, get_handler_name(message))(message)

    async def connect(self) -> None:
        # A close before accept would lose its code.
        await self.accept()
        route = self.scope["url_route"]["kwargs"]
        try:
            self.feed = feed_for(route.get("incident_id"), route.get("screen", ""))
        except NotFoundError:
            await self.close(NOT_FOUND)
        else:
            await self._still_signed_in(self.feed)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        try:
            sent = json.loads(text_data or "")
            probe, self.have = int(sent["probe"]), str(sent["have"])
        except (ValueError, TypeError, LookupError, OverflowError, RecursionError):
            return
        if self.feed and await self._still_signed_in(self.feed):
            try:
                await self.feed.catch_up(max_age=PROBE_MAX_AGE)
            except NotFoundError:
                await self.close(NOT_FOUND)
            else:
                await self._send_update(self.feed, probe)

    async def _push(self) -> None:
        if self.feed and self.have is not None and await self._still_signed_in(self.feed, PUSH_GRACE_SECONDS):
            await self._send_update(self.feed, None)

    async def _send_update(self, feed: Feed, probe: int | None) -> None:
        reads_closed = self.user is not None and self.user.may(Role.COMMANDER)
        self.have, update = feed.update_for(self.have, reads_closed=reads_closed)
        if probe is not None or update != "null":
            await self.send(answer(update, probe))

    async def _still_signed_in(self, feed: Feed, grace: float = 0) -> bool:
        if time.monotonic() - self.checked_at >= RECHECK_SECONDS + grace:
            self.checked_at = time.monotonic()
            self.user = await sync_to_async(self._user_now, thread_sensitive=False)()
            if self.user is None:
                await self.close(SIGNED_OUT)
            elif self.feed:
                # Repeated, because a layer drops a channel from its groups when one message expires.
                await audiences.join(feed, self._push)
        return self.user is not None

    def _user_now(self) -> User | None:
        """The scope's own session was read once, and would never see a logout."""
        request, opened_with = HttpRequest(), self.scope["session"]
        request.session = opened_with.__class__(opened_with.session_key)
        with lasting_connection():
            user = get_user(request)
        return user if isinstance(user, User) else None
