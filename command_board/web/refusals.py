"""A refusal as an HTTP answer."""

from django.http import HttpResponse, JsonResponse

from fireground.refusals import RefusedError


def refusal_response(refusal: RefusedError) -> HttpResponse:
    field = {"field": refusal.field} if refusal.field else {}
    return JsonResponse({"code": refusal.code, "message": refusal.message} | field, status=refusal.status)
