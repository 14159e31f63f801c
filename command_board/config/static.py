"""Serves the static folder as it is, compressing text on the way out."""

import re
from typing import Any, NoReturn

from asgiref.sync import async_to_sync
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.templatetags.static import static
from servestatic.middleware import ServeStaticMiddleware

from command_board.web.middleware import Handler

TEXT_TYPES = ("text/", "application/json", "image/svg+xml")
ANY_VERSION = re.compile(r"(?<=^/static/)[0-9a-f]{12}/")
FOR_GOOD = "max-age=31536000, immutable"

_gzip = GZipMiddleware(lambda _request: HttpResponse())


class StaticFilesMiddleware:
    """ServeStatic's own is async only, and would send every other request to the event loop and back."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response
        self.files = ServeStaticMiddleware(_never_asked).files

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        # Any version is served: during an upgrade, a board with mixed scripts is better than one with none.
        static_file = self.files.get(ANY_VERSION.sub("", request.path_info))
        if static_file is None:
            return self.get_response(request)
        response = async_to_sync(_serve)(static_file, request)
        if response.status_code == 200 and request.path_info.startswith(static("")):
            response["Cache-Control"] = FOR_GOOD
            del response["ETag"], response["Last-Modified"]
        return response


async def _never_asked(_request: HttpRequest) -> NoReturn:
    raise NotImplementedError


async def _serve(static_file: Any, request: HttpRequest) -> HttpResponseBase:
    # Compression makes the ETag weak, and ServeStatic compares it letter for letter.
    if etag := request.META.get("HTTP_IF_NONE_MATCH"):
        request.META["HTTP_IF_NONE_MATCH"] = etag.removeprefix("W/")
    response = await ServeStaticMiddleware.aserve(static_file, request)
    if response.status_code == 200 and response["Content-Type"].startswith(TEXT_TYPES):
        # Read whole: Django gzips each chunk of an async stream apart, and browsers stop at the first.
        body = b"".join([chunk async for chunk in response])
        return _gzip.process_response(request, HttpResponse(body, headers=response.headers))
    return response  # type: ignore[no-any-return]
