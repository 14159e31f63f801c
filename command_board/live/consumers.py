"""The WebSocket. It only reads: entries are written over HTTP, where each gets an answer."""

import json
import math
import time
from typing import Any

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from django.contrib.auth import get_user
from django.http import HttpRequest

from command_board.accounts.models import User
from command_board.journal.refusals import NotFoundError
from command_board.live.feeds import Feed
from command_board.live.sources import feed_for
from fireground.roles import Role

SIGNED_OUT = 4401
NOT_FOUND = 4404
RECHECK_SECONDS = 20
# Probes from many screens within this time share one read of the database.
PROBE_MAX_AGE = 1


def answer(update: str, probe: int | None = None) -> str:
    """An update that is already JSON, with the server's clock."""
    return f'{{"probe":{json.dumps(probe)},"now":{round(time.time() * 1000)},"update":{update}}}'


class ScreenConsumer(AsyncWebsocketConsumer):  # type: ignore[misc]
    feed: Feed | None = None
    user: User | None = None
    checked_at = -math.inf
    # The version on the screen, unknown until its first probe.
    have: str | None = None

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

    async def disconnect(self, code: int) -> None:
        if self.feed:
            await self.channel_layer.group_discard(self.feed.group, self.channel_name)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        try:
            sent = json.loads(text_data or "")
            probe, self.have = int(sent["probe"]), str(sent["have"])
        except (ValueError, TypeError, LookupError, OverflowError, RecursionError):
            return
        await self._bring_up_to_date(probe, max_age=PROBE_MAX_AGE)

    async def moved_on(self, event: dict[str, Any]) -> None:
        if self.have is not None:
            await self._bring_up_to_date(None, seq=event["seq"])

    async def _bring_up_to_date(self, probe: int | None, **how_fresh: Any) -> None:
        if self.feed is None or not await self._still_signed_in(self.feed) or self.user is None:
            return
        try:
            await self.feed.catch_up(**how_fresh)
        except NotFoundError:
            await self.close(NOT_FOUND)
            return
        self.have, update = self.feed.update_for(self.have, reads_closed=self.user.may(Role.COMMANDER))
        if probe is not None or update != "null":
            await self.send(answer(update, probe))

    async def _still_signed_in(self, feed: Feed) -> bool:
        if time.monotonic() - self.checked_at >= RECHECK_SECONDS:
            self.checked_at = time.monotonic()
            self.user = await database_sync_to_async(self._user_now, thread_sensitive=False)()
            if self.user is None:
                await self.close(SIGNED_OUT)
            else:
                # Repeated, because a layer drops a socket from its groups when one message expires.
                await self.channel_layer.group_add(feed.group, self.channel_name)
        return self.user is not None

    def _user_now(self) -> User | None:
        """The scope's own session was read once, and would never see a logout."""
        request, opened_with = HttpRequest(), self.scope["session"]
        request.session = opened_with.__class__(opened_with.session_key)
        user = get_user(request)
        return user if isinstance(user, User) else None
