from django.urls import path

from command_board.practice import views

urlpatterns = [
    path("", views.start, name="practice"),
    path("<uuid:incident_id>/", views.over, name="drill-over"),
    path("<uuid:incident_id>/clock/", views.clock, name="drill-clock"),
]
