from django.conf import settings
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from command_board.accounts.models import Department


def department(_request: HttpRequest) -> dict[str, object]:
    connects_tablets = settings.LAN or settings.PROXY_AUTHORITY
    return {"department": SimpleLazyObject(Department.current), "on_lan": connects_tablets}
