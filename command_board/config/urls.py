from django.urls import include, path

urlpatterns = [
    path("accounts/", include("command_board.accounts.urls")),
    path("", include("command_board.urls")),
]
