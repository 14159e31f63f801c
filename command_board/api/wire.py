"""JSON in and out."""

import json
from datetime import datetime
from typing import Any

from django.http import HttpRequest
from ninja.renderers import JSONRenderer
from ninja.responses import NinjaJSONEncoder

from command_board.web.limits import LARGEST_BODY, REQUEST
from fireground.refusals import MalformedError, TooLargeError


class ExactTimes(NinjaJSONEncoder):
    def default(self, o: Any) -> Any:
        # Django cuts times to milliseconds, and `board?at=` an entry's time would then miss that entry.
        return o.isoformat() if isinstance(o, datetime) else super().default(o)


class Renderer(JSONRenderer):
    encoder_class = ExactTimes


def sent_object(request: HttpRequest) -> dict[str, Any]:
    """The body as it was sent. The journal checks it, after looking for a resend."""
    body = request.read(LARGEST_BODY + 1)
    if len(body) > LARGEST_BODY:
        raise TooLargeError("too_large", REQUEST.sentence)
    try:
        sent = json.loads(body or b"{}")
    except (ValueError, RecursionError):
        raise MalformedError("invalid_json", "The body is not valid JSON.") from None
    if not isinstance(sent, dict) or _depth(sent) > 8:
        raise MalformedError("invalid_json", "The body must be one plain JSON object.")
    return sent


def _depth(sent: object) -> int:
    depth, level = 0, [sent]
    while level:
        nested = (
            each.values() if isinstance(each, dict) else each
            for each in level
            if isinstance(each, dict | list)
        )
        depth, level = depth + 1, [value for values in nested for value in values]
    return depth


def request_body(schema: dict[str, Any]) -> dict[str, Any]:
    """Describes, for OpenAPI, a body that the route reads with `sent_object`."""
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}
