from django.urls import path

from command_board.sites.views import data, hydrants, importing

app_name = "sites"
urlpatterns = [
    path("", data.overview, name="data"),
    path("base/", data.change_base_map, name="base-map"),
    path("tiles/<int:zoom>/<int:x>/<int:y>", data.tile, name="tile"),
    path("hydrants/", hydrants.listing, name="hydrants"),
    path("hydrants/new/", hydrants.edit, name="add-hydrant"),
    path("hydrants/<int:pk>/", hydrants.edit, name="edit-hydrant"),
    path("hydrants/<int:pk>/service/", hydrants.service, name="service"),
    path("import/<slug:kind>/", importing.upload, name="upload"),
    path("import/<slug:kind>/<uuid:upload_id>/", importing.preview, name="preview"),
]
