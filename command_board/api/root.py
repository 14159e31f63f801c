"""The API itself: its routers, and one shape for every error."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, ValidationError

from command_board.api import incidents
from command_board.api.auth import Session, Token
from command_board.api.wire import Renderer
from command_board.journal.refusals import MalformedError, NotFoundError, NotSignedInError, RefusedError

api = NinjaAPI(
    title="Command Board",
    version="1",
    urls_namespace="api",
    auth=[Token(), Session()],
    renderer=Renderer(),
    # The interactive page would load its scripts from another host.
    docs_url=None,
)
api.add_router("", incidents.router)


def refusal_response(refusal: RefusedError) -> HttpResponse:
    field = {"field": refusal.field} if refusal.field else {}
    return JsonResponse({"code": refusal.code, "message": refusal.message} | field, status=refusal.status)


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
    return refusal_response(MalformedError("invalid_field", f"{field}: {fault['msg'].rstrip('.')}.", field))


@csrf_exempt
def no_such_route(_request: HttpRequest) -> HttpResponse:
    return refusal_response(NotFoundError("not_found", "There is no such route. See /api/v1/openapi.json."))
