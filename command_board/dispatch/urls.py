from django.urls import path

from command_board.dispatch import views
from command_board.dispatch.cad import uploading

app_name = "dispatch"
urlpatterns = [
    path("", views.paste, name="paste"),
    path("import/", uploading.upload, name="upload"),
    path("import/<uuid:upload_id>/", uploading.preview, name="preview"),
]
