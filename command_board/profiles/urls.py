from django.urls import path

from command_board.profiles import views

app_name = "profiles"

urlpatterns = [
    path("", views.everything, name="list"),
    path("upload/", views.upload, name="upload"),
    path("<slug:key>/edit/", views.edit, name="edit"),
    path("<slug:key>/copy/", views.copy, name="copy"),
    path("<slug:key>/download/", views.download, name="download"),
    path("<slug:key>/use/", views.use, name="use"),
    path("<slug:key>/delete/", views.delete, name="delete"),
]
