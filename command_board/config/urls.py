from django.urls import include, path

from command_board.accounts import urls as accounts
from command_board.department import urls as department
from command_board.serving import views as serving
from command_board.transfer.views import journals

urlpatterns = [
    path("accounts/", include(([*accounts.urlpatterns, *department.urlpatterns], "accounts"))),
    path("backups/", include("command_board.backups.urls")),
    path("connect/", serving.connect, name="connect"),
    path("connect/authority.crt", serving.authority_certificate, name="authority"),
    path("journals/", journals, name="journals"),
    path("", include("command_board.exports.urls")),
    path("", include("command_board.urls")),
]

handler500 = "command_board.config.errors.server_error"
