"""Serves the static folder and its bundles, compressing text on the way out."""

import re
from typing import Any, NoReturn

from asgiref.sync import async_to_sync
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.templatetags.static import static
from django.views.decorators.http import require_safe
from servestatic.middleware import ServeStaticMiddleware

from command_board.web import assets, runtime, vendor
from command_board.web.middleware import Handler

TEXT_TYPES = ("text/", "application/json", "image/svg+xml")
ANY_VERSION = re.compile(r"(?<=^/static/)[0-9a-f]{12}/")
FOR_GOOD = "max-age=31536000, immutable"
# A worker obeys the policy sent with its script, not the page's. Only the engine's may run WebAssembly.
ENGINE = "/static/js/engine/"
ENGINE_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"

_gzip = GZipMiddleware(lambda _request: HttpResponse())


class StaticFilesMiddleware:
    """Serves static files synchronously.

    ServeStatic's own middleware is async only, and would send every other request to the event loop and back.
    """

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response
        self.files = ServeStaticMiddleware(_never_asked).files

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        # Any version is served: during an upgrade, a board with mixed scripts is better than one with none.
        path = ANY_VERSION.sub("", request.path_info)
        if path == "/static/source.zip":
            return _source(request)
        # An address with no version gets the source file. One with an older version gets a stub, which finds
        # that page's own bundle.
        name = path.removeprefix("/static/")
        in_bundle = path != request.path_info and name in assets.bundled()
        static_file = self.files.get(f"/static/bundled/{name}" if in_bundle else path)
        if static_file is None:
            return self.get_response(request)
        response = async_to_sync(_serve)(static_file, request)
        if path.startswith(ENGINE):
            response["Content-Security-Policy"] = ENGINE_POLICY
        if response.status_code == 200 and _is_current(request.path_info):
            response["Cache-Control"] = FOR_GOOD
            del response["ETag"], response["Last-Modified"]
        return response


def _is_current(path: str) -> bool:
    return vendor.is_current(path) if "/vendor/" in path else path.startswith(static(""))


@require_safe
def _source(request: HttpRequest) -> HttpResponse:
    """Serves the rules' source, in this version only. A tablet must never mistake one version for another."""
    if request.path_info != runtime.source_address():
        return HttpResponse(status=404, headers={"Cache-Control": "no-store"})
    return HttpResponse(runtime.source_zip(), "application/zip", headers={"Cache-Control": FOR_GOOD})


async def _never_asked(_request: HttpRequest) -> NoReturn:
    raise NotImplementedError


async def _serve(static_file: Any, request: HttpRequest) -> HttpResponseBase:
    # Compression makes the ETag weak, and ServeStatic compares it letter for letter.
    if etag := request.META.get("HTTP_IF_NONE_MATCH"):
        request.META["HTTP_IF_NONE_MATCH"] = etag.removeprefix("W/")
    response = await ServeStaticMiddleware.aserve(static_file, request)
    if response.status_code == 200 and response["Content-Type"].startswith(TEXT_TYPES):
        # Read it whole, because Django gzips each chunk of an async stream separately, and browsers stop
        # after the first.
        body = b"".join([chunk async for chunk in response])
        return _gzip.process_response(request, HttpResponse(body, headers=response.headers))
    return response  # type: ignore[no-any-return]
