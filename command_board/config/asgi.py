"""The ASGI application: Django for HTTP, Channels for WebSockets."""

import os

from channels.routing import ProtocolTypeRouter, URLRouter
from channels.security.websocket import WebsocketDenier
from channels.sessions import SessionMiddlewareStack
from django.core.asgi import get_asgi_application
from django.urls import re_path

from command_board.config.static_cache import remembering_static_files
from command_board.web.origin import same_origin_only

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "command_board.config.settings")
http = get_asgi_application()

# The consumers import models, which needs the set-up that the line above has done.
from command_board.live.routing import websocket_urlpatterns  # noqa: E402

# Without a last route, a mistyped address is a traceback in the log.
sockets = URLRouter([*websocket_urlpatterns, re_path("", WebsocketDenier.as_asgi())])

application = ProtocolTypeRouter(
    {"http": remembering_static_files(http), "websocket": same_origin_only(SessionMiddlewareStack(sockets))}
)
