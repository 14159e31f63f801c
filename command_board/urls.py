from django.urls import path, re_path

from command_board.api.root import api, no_such_route

urlpatterns = [
    path("api/v1/", api.urls),
    re_path("^api/", no_such_route),
]
