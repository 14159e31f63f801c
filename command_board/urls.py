from django.urls import include, path, re_path

from command_board.api.root import no_such_route
from command_board.board import views
from command_board.config.api import api
from command_board.live.views import poll

urlpatterns = [
    path("", views.incidents, name="incidents"),
    path("incidents/<uuid:incident_id>/", views.board, name="board"),
    path("incidents/<uuid:incident_id>/log/", views.whole_log, name="log"),
    path("incidents/<uuid:incident_id>/log/<uuid:entry_id>/", views.one_entry, name="entry"),
    # Before the screens, whose slug would take "review".
    path("", include("command_board.review.urls")),
    path("incidents/<uuid:incident_id>/<slug:screen>/", views.board, name="screen"),
    path("", include("command_board.devices.urls")),
    path("profiles/", include("command_board.profiles.urls")),
    path("phrases/", include("command_board.teaching.urls")),
    path("rosters/", include("command_board.rosters.urls")),
    path("dispatch/", include("command_board.dispatch.urls")),
    path("map/", include("command_board.sites.urls")),
    path("preplans/", include("command_board.preplans.urls")),
    path("practice/", include("command_board.practice.urls")),
    path("live/", poll, name="feed"),
    path("live/<uuid:incident_id>/<slug:screen>/", poll, name="feed"),
    path("api/v1/", api.urls),
    re_path("^api/", no_such_route),
]
