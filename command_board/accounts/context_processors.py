from django.conf import settings
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from command_board.accounts.models import Department


def department(_request: HttpRequest) -> dict[str, object]:
    return {"department": SimpleLazyObject(Department.current), "on_lan": settings.LAN}
