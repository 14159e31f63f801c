from django.urls import path

from command_board.devices import views

urlpatterns = [
    # This is at the root because a service worker controls only the paths at or below its own.
    path("worker.js", views.worker, name="worker"),
    path("manifest.webmanifest", views.manifest, name="manifest"),
    path("device/", views.check, name="device"),
    path("device/blank/", views.blank, name="blank-board"),
    path("device/no-link/", views.no_link, name="no-link"),
]
