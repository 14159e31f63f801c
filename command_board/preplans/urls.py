from django.urls import path

from command_board.preplans.views import files, importing, reading, walking

app_name = "preplans"
urlpatterns = [
    path("", reading.listing, name="list"),
    path("new/", walking.new, name="new"),
    path("import/", importing.upload, name="upload"),
    path("import/<uuid:upload_id>/", importing.preview, name="preview"),
    path("for/<uuid:incident_id>/", reading.for_incident, name="for-incident"),
    path("files/<uuid:attachment_id>/", files.download, name="file"),
    path("files/<uuid:attachment_id>/small/", files.thumbnail, name="thumbnail"),
    path("files/<uuid:attachment_id>/remove/", files.remove, name="remove-file"),
    path("<uuid:preplan_id>/", reading.preplan, name="preplan"),
    path("<uuid:preplan_id>/edit/", walking.edit, name="edit"),
    path("<uuid:preplan_id>/changes/", walking.changes, name="changes"),
    path("<uuid:preplan_id>/retire/", walking.retire, name="retire"),
    path("<uuid:preplan_id>/files/", files.add, name="add-file"),
]
