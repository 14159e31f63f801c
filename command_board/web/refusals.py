"""A refusal as an HTTP answer."""

import logging

from django.http import HttpResponse, JsonResponse

from command_board.web.measures import REFUSALS
from fireground.refusals import RefusedError

logger = logging.getLogger(__name__)


def refusal_response(refusal: RefusedError) -> HttpResponse:
    REFUSALS.labels(refusal.code).inc()
    logger.info("refused", extra={"facts": {"code": refusal.code, "status": refusal.status}})
    field = {"field": refusal.field} if refusal.field else {}
    return JsonResponse({"code": refusal.code, "message": refusal.message} | field, status=refusal.status)
