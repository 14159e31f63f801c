from django.urls import path

from command_board.dispatch import views
from command_board.dispatch.cad import uploading
from command_board.dispatch.feeds import views as feeds
from command_board.dispatch.formats import codes, teaching

app_name = "dispatch"
urlpatterns = [
    path("", views.paste, name="paste"),
    path("formats/", teaching.formats, name="formats"),
    path("formats/mark/", teaching.mark, name="mark"),
    path("formats/<int:pk>/", teaching.mark, name="mark"),
    path("formats/<int:pk>/forget/", teaching.forget, name="forget"),
    path("codes/", codes.codes, name="codes"),
    path("feeds/", feeds.feeds, name="feeds"),
    path("feeds/<int:pk>/", feeds.change, name="feed"),
    path("import/", uploading.upload, name="upload"),
    path("import/<uuid:upload_id>/", uploading.preview, name="preview"),
]
