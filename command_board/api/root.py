"""The API itself: one shape for every error. `config.api` adds the features' routers."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import URLPattern, URLResolver
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, ValidationError
from ninja.openapi.schema import OpenAPISchema

from command_board.api import incidents
from command_board.api.auth import Session, Token
from command_board.api.wire import Renderer, request_body
from command_board.engine.shapes import shape_of
from command_board.web.refusals import refusal_response
from fireground.entry import Entry
from fireground.refusals import (
    MalformedError,
    NotFoundError,
    NotSignedInError,
    RefusedError,
    WrongMethodError,
)

View = Callable[..., HttpResponse]


def _with_json_errors(view: View) -> View:
    """Wraps a view to answer in JSON where Ninja would not: for a wrong method, and at the API's root."""

    @csrf_exempt
    def answer(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        try:
            response = view(request, **kwargs)
        except Http404:
            return no_such_route(request)
        if response.status_code != WrongMethodError.status:
            return response
        allowed = ", ".join(sorted(response["Allow"].split(", ")))
        response = refusal_response(WrongMethodError("method_not_allowed", f"This route takes {allowed}."))
        response["Allow"] = allowed
        return response

    return answer


class Api(NinjaAPI):
    @property
    def urls(self) -> tuple[list[URLResolver | URLPattern], str, str]:
        patterns, app, namespace = super().urls
        for pattern in patterns:
            if isinstance(pattern, URLPattern):
                pattern.callback = _with_json_errors(pattern.callback)
        return patterns, app, namespace

    def get_openapi_schema(self, *args: Any, **kwargs: Any) -> OpenAPISchema:
        """Adds the kinds of entry only on request, since they would take a fifth of the server's start-up."""
        schema = super().get_openapi_schema(*args, **kwargs)
        entries = next(route for path, route in schema["paths"].items() if path.endswith("_id}/entries"))
        kinds = [shape_of(kind).model_json_schema() for kind in Entry.kinds.values()]
        entries["post"] |= request_body({"oneOf": kinds})
        return schema


api = Api(
    title="Command Board",
    version="1",
    urls_namespace="api",
    auth=[Token(), Session()],
    renderer=Renderer(),
    # The interactive page would load its scripts from another host.
    docs_url=None,
)
api.add_router("", incidents.router)


@api.exception_handler(RefusedError)
def refused(_request: HttpRequest, refusal: RefusedError) -> HttpResponse:
    return refusal_response(refusal)


@api.exception_handler(AuthenticationError)
def not_signed_in(_request: HttpRequest, _error: AuthenticationError) -> HttpResponse:
    return refusal_response(NotSignedInError("unauthorized", "Sign in, or send a bearer token."))


@api.exception_handler(ValidationError)
def bad_parameter(_request: HttpRequest, error: ValidationError) -> HttpResponse:
    fault = error.errors[0]
    field = str(fault["loc"][-1])
    reason = fault["msg"].removeprefix("Value error, ").rstrip(".")
    return refusal_response(MalformedError("invalid_field", f"{field}: {reason}.", field))


@api.exception_handler(SuspiciousOperation)
def unreadable(_request: HttpRequest, _error: SuspiciousOperation) -> HttpResponse:
    return refusal_response(MalformedError("invalid_request", "The request has more in it than can be read."))


@csrf_exempt
def no_such_route(_request: HttpRequest) -> HttpResponse:
    return refusal_response(NotFoundError("not_found", "There is no such route. See /api/v1/openapi.json."))
