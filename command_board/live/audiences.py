"""The screens in this process that watch one feed. They share one channel, and one read per entry."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress

from channels.layers import get_channel_layer

from command_board.live.feeds import Feed
from command_board.web.measures import PUSH_DELAY, SCREENS

Push = Callable[[], Awaitable[None]]


class Audience:
    def __init__(self, feed: Feed) -> None:
        self.feed, self.layer = feed, get_channel_layer()
        self.pushes: set[Push] = set()
        self.channel = asyncio.ensure_future(self.layer.new_channel())
        self.listening = asyncio.create_task(self._listen())

    async def subscribe(self) -> None:
        await self.layer.group_add(self.feed.group, await asyncio.shield(self.channel))

    async def _listen(self) -> None:
        channel = await asyncio.shield(self.channel)
        while True:
            moved_on = await self.layer.receive(channel)
            # Whatever fails here fails again at a screen's next probe, which reports it.
            with suppress(Exception):
                await self.feed.catch_up(seq=moved_on["seq"])
                await asyncio.gather(*(push() for push in self.pushes), return_exceptions=True)
                if committed := moved_on.get("at"):
                    PUSH_DELAY.observe(max(0, time.time() - committed))

    async def disperse(self) -> None:
        self.listening.cancel()
        # The cancelled task refers back to this. That cycle would keep the feed until a rare full collection.
        del self.listening
        await self.layer.group_discard(self.feed.group, await self.channel)


_audiences: dict[Feed, Audience] = {}
SCREENS.set_function(lambda: sum(len(audience.pushes) for audience in list(_audiences.values())))


async def join(feed: Feed, push: Push) -> None:
    """Has `push` called whenever the feed has read something new. Joining again is harmless."""
    if feed not in _audiences:
        _audiences[feed] = Audience(feed)
    _audiences[feed].pushes.add(push)
    await _audiences[feed].subscribe()


async def leave(feed: Feed, push: Push) -> None:
    if audience := _audiences.get(feed):
        audience.pushes.discard(push)
        if not audience.pushes:
            await _audiences.pop(feed).disperse()
