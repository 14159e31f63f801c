"""Finds every page, API operation and socket that the product serves."""

import re

from django.test import Client
from django.urls import URLResolver, get_resolver

from command_board.live.routing import websocket_urlpatterns

API = "/api/v1/"


def _walk(patterns, prefix="/"):
    for each in patterns:
        route = prefix + re.sub(r"<\w+:", "<", str(each.pattern))
        if isinstance(each, URLResolver):
            yield from _walk(each.url_patterns, route)
        else:
            yield route


def _methods(client, route):
    """Asked of the route itself, since the OpenAPI document can leave an operation out."""
    allowed = client.trace(re.sub(r"<\w+>", "1", route)).get("Allow")
    return allowed.split(", ") if allowed else ["GET"]


def every_route():
    """Named as in table.py."""
    client = Client()
    for route in _walk(get_resolver().url_patterns):
        if route.startswith(API):
            yield from (f"{method} {route}" for method in _methods(client, route))
        else:
            yield route
    yield from (f"SOCKET {route}" for route in _walk(websocket_urlpatterns))
