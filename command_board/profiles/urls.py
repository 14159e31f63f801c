from django.urls import path

from command_board.profiles import versions, views
from command_board.profiles.procedures import views as procedures

app_name = "profiles"

urlpatterns = [
    path("", views.everything, name="list"),
    path("upload/", views.upload, name="upload"),
    path("<slug:key>/edit/", views.edit, name="edit"),
    path("<slug:key>/copy/", views.copy, name="copy"),
    path("<slug:key>/download/", views.download, name="download"),
    path("<slug:key>/use/", views.use, name="use"),
    path("<slug:key>/delete/", views.delete, name="delete"),
    path("in-use/", procedures.in_force, name="in_force"),
    path("<slug:key>/procedures/", procedures.overview, name="procedures"),
    path("<slug:key>/procedures/<slug:page>/", procedures.listing, name="page"),
    path("<slug:key>/change/<slug:topic>/", procedures.item, name="item"),
    path("<slug:key>/versions/", versions.everything, name="versions"),
    path("<slug:key>/versions/go-back/", versions.go_back, name="go_back"),
]
