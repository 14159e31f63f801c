from django.http import HttpRequest, HttpResponseBase
from django.utils import timezone

from command_board.accounts.models import Department
from command_board.web.middleware import Handler


def renew_session(get_response: Handler) -> Handler:
    """Restarts a session's 30 days on each day that it is used, so that it cannot run out mid-incident.

    SESSION_SAVE_EVERY_REQUEST would do the same at the price of a disk write for every tap.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        today = timezone.now().date().isoformat()
        if request.user.is_authenticated and request.session.get("renewed_on") != today:
            request.session["renewed_on"] = today
        return response

    return middleware


def use_department_time(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        with timezone.override(Department.current().zone):
            return get_response(request)

    return middleware
