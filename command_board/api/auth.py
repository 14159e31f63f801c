"""Who is calling: a bearer token, or the browser's session with its CSRF token."""

import re
from dataclasses import dataclass

from django.conf import settings
from django.http import HttpRequest
from ninja.security import APIKeyCookie, HttpBearer
from ninja.utils import check_csrf

from command_board.accounts.models import User
from command_board.accounts.tokens import find_token
from command_board.engine.authors import Author
from command_board.engine.rows import digest
from fireground.refusals import MalformedError, NotPermittedError, NotSignedInError

FORMS = ("multipart/form-data", "application/x-www-form-urlencoded")


@dataclass(frozen=True)
class Caller:
    user: User
    device: str

    @property
    def author(self) -> Author:
        return Author.of(self.user, self.device)


class ApiRequest(HttpRequest):
    """The type of a request that has been authenticated."""

    auth: Caller


class Token(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Caller:
        found = find_token(token)
        if found is None:
            raise NotSignedInError("unauthorized", "That token is not known, or has been revoked.")
        return Caller(found.user, f"token-{found.pk}")


class Session(APIKeyCookie):
    param_name = settings.SESSION_COOKIE_NAME

    def __init__(self) -> None:
        # CSRF is checked below instead, so that a signed-out tablet gets a 401 and keeps its outbox.
        super().__init__(csrf=False)

    def authenticate(self, request: HttpRequest, key: str | None) -> Caller | None:
        user = request.user
        if not user.is_authenticated:
            return None
        if request.headers.get("X-Author", str(user.pk)) != str(user.pk):
            raise NotSignedInError("other_author", "Someone else is now signed in on this device.")
        # Refuse forms first. The CSRF check would consume the body, which would then look empty.
        if request.method == "POST" and request.content_type in FORMS:
            raise MalformedError("invalid_json", "Send JSON, with the content type application/json.")
        if check_csrf(request):
            raise NotPermittedError("csrf", "The CSRF token is missing or out of date. Reload the page.")
        named = request.headers.get("X-Device", "")
        return Caller(
            user, f"browser-{named if re.fullmatch(r'[0-9a-f-]{8,36}', named) else digest(key)[:12]}"
        )
