from django.urls import path

from command_board.department import views

urlpatterns = [
    path("setup/<str:secret>/", views.set_up, name="setup"),
    path("department/", views.edit, name="department"),
]
