"""Serves the static folder as it is, compressing text on the way out."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from servestatic.middleware import ServeStaticMiddleware

TEXT_TYPES = ("text/", "application/json", "image/svg+xml")

_gzip = GZipMiddleware(lambda _request: HttpResponse())


class StaticFilesMiddleware(ServeStaticMiddleware):  # type: ignore[misc]
    @staticmethod
    async def aserve(static_file: Any, request: HttpRequest) -> HttpResponseBase:
        # Compression makes the ETag weak, and ServeStatic compares it letter for letter.
        if etag := request.META.get("HTTP_IF_NONE_MATCH"):
            request.META["HTTP_IF_NONE_MATCH"] = etag.removeprefix("W/")
        response = await ServeStaticMiddleware.aserve(static_file, request)
        if response.status_code == 200 and response["Content-Type"].startswith(TEXT_TYPES):
            # Read whole: Django gzips each chunk of an async stream apart, and browsers stop at the first.
            body = b"".join([chunk async for chunk in response])
            return _gzip.process_response(request, HttpResponse(body, headers=response.headers))
        return response  # type: ignore[no-any-return]
