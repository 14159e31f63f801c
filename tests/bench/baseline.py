"""The yardstick: a bare Django view that inserts one row and broadcasts 1 KB through Channels.

It has no middleware, login or rules. Its SQLite is set up as the product's is, in the working directory.
"""

import json
from pathlib import Path

from asgiref.sync import async_to_sync
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.layers import get_channel_layer
from channels.routing import ProtocolTypeRouter
from django.conf import settings
from django.core.asgi import get_asgi_application
from django.db import connection, models
from django.http import JsonResponse
from django.urls import re_path

from command_board.config.layers import channel_layer
from command_board.database.settings import database

settings.configure(
    ALLOWED_HOSTS=["127.0.0.1"],
    CHANNEL_LAYERS={"default": channel_layer("")},
    DATABASES={"default": database("", Path.cwd())},
    ROOT_URLCONF=__name__,
)
http = get_asgi_application()


class Row(models.Model):  # noqa: DJ008
    body = models.TextField()

    class Meta:
        app_label = "baseline"


def record(request):
    row = Row.objects.create(body=request.body.decode())
    update = {"version": str(row.pk), "seq": row.pk}
    text = json.dumps({"probe": None, "update": update}, separators=(",", ":")).ljust(1024)
    async_to_sync(get_channel_layer().group_send)("screens", {"type": "push", "text": text})
    return JsonResponse({"seq": row.pk}, status=201)


class Screen(AsyncWebsocketConsumer):
    groups = ["screens"]

    async def push(self, event):
        await self.send(event["text"])


with connection.schema_editor() as editor:
    editor.create_model(Row)
connection.close()

urlpatterns = [re_path("", record)]
application = ProtocolTypeRouter({"http": http, "websocket": Screen.as_asgi()})
