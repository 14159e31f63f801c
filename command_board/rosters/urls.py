from django.urls import path

from command_board.rosters import uploading, views

app_name = "rosters"
urlpatterns = [
    path("", views.roster, {"kind": "apparatus"}, name="apparatus"),
    path("members/", views.roster, {"kind": "members"}, name="members"),
    path("apparatus/<int:pk>/", views.edit, {"kind": "apparatus"}, name="edit-apparatus"),
    path("members/<int:pk>/", views.edit, {"kind": "members"}, name="edit-member"),
    path("import/", uploading.upload, name="upload"),
    path("import/<uuid:upload_id>/", uploading.preview, name="preview"),
]
