from django.urls import path

from command_board.exports import views

app_name = "exports"
urlpatterns = [
    path("incidents/<uuid:incident_id>/neris/", views.neris, name="neris"),
    path("worksheets/", views.worksheets, name="worksheets"),
    path("worksheets/<slug:worksheet>.pdf", views.worksheet, name="worksheet"),
]
