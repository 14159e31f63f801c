from django.urls import path

from command_board.teaching import views

app_name = "teaching"

urlpatterns = [
    path("", views.teach, name="phrases"),
    path("forget/", views.forget, name="forget"),
]
