from django.urls import path

from command_board.backups import first_run, views

app_name = "backups"
urlpatterns = [
    path("", views.plan, name="plan"),
    path("last/", views.download, name="download"),
    path("restore/<str:secret>/", first_run.restore_page, name="restore"),
]
