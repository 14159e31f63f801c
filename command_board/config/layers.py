"""Settings for the channel layer: in memory for one process, or Redis for several."""

from typing import Any

from django.core.exceptions import ImproperlyConfigured


def channel_layer(redis_url: str) -> dict[str, Any]:
    if not redis_url:
        return {"BACKEND": "channels.layers.InMemoryChannelLayer"}
    _check(redis_url)
    # Unlike the core Redis layer, pub/sub outlasts an idle spell and resubscribes after Redis restarts.
    host = {"address": redis_url, "socket_connect_timeout": 2, "socket_timeout": 5}
    return {"BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer", "CONFIG": {"hosts": [host]}}


def _check(redis_url: str) -> None:
    from redis.connection import parse_url  # slow to import, and most installations have no Redis

    try:
        parse_url(redis_url)  # type: ignore[no-untyped-call, unused-ignore]
    except ValueError:
        raise ImproperlyConfigured(
            "REDIS_URL must look like redis://HOST:PORT/0, or be left unset for a single process."
        ) from None
