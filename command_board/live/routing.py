from django.urls import path

from command_board.live.consumers import ScreenConsumer

websocket_urlpatterns = [
    path("live/", ScreenConsumer.as_asgi()),
    path("live/<uuid:incident_id>/<slug:screen>/", ScreenConsumer.as_asgi()),
]
