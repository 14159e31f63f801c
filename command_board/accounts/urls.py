from django.contrib.auth.views import LogoutView
from django.urls import path

from command_board.accounts.views import people, provider, signing_in

app_name = "accounts"

urlpatterns = [
    path("login/", signing_in.Login.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/", signing_in.change_password, name="password"),
    path("oidc/", provider.sign_in, name="provider"),
    path("oidc/link/", provider.link, name="link"),
    path("oidc/callback/", provider.callback, name="callback"),
    path("people/", people.everyone, name="people"),
    path("people/<int:pk>/", people.person, name="person"),
    path("people/<int:pk>/access/", people.change_access, name="access"),
    path("people/<int:pk>/password/", people.set_password, name="set_password"),
    path("people/<int:pk>/tokens/", people.make_token, name="make_token"),
    path("people/<int:pk>/unlink/", people.unlink, name="unlink"),
    path("tokens/<int:pk>/revoke/", people.revoke, name="revoke_token"),
]
