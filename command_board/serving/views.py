"""The page that gets a tablet connected. It needs no login and no HTTPS, since the tablet has neither yet."""

import segno
from cryptography.hazmat.primitives.serialization import Encoding
from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import render
from django.views.decorators.http import require_safe

from command_board.serving.authority import fingerprint
from command_board.serving.banner import first_stop
from command_board.web.hosts import is_loopback


@require_safe
def connect(request: HttpRequest) -> HttpResponse:
    host = request.get_host()
    name, port = split_domain_port(host)
    # The laptop's own browser shows the QR code to tablets, so the code must not say "localhost".
    on_laptop, found = settings.LAN and is_loopback(name.strip("[]")), settings.LAN_HOSTS
    address = first_stop(f"{found[0]}:{port or request.get_port()}" if on_laptop and found else host)
    context = {
        "on_laptop": on_laptop,
        "no_network": on_laptop and not found,
        "address": address,
        "code": segno.make_qr(address).svg_data_uri(scale=6, light="#fff"),
        "board": f"{'https' if settings.TLS else 'http'}://{host}/",
    }
    if authority := settings.LOCAL_AUTHORITY:
        context["authority"] = authority.subject.rfc4514_string().removeprefix("CN=")
        context["fingerprint"] = fingerprint(authority)
    elif settings.PROXY_AUTHORITY:
        context["authority"] = "Caddy Local Authority"  # deploy/Caddyfile serves its certificate
    return render(request, "serving/connect.html", context)


@require_safe
def authority_certificate(_request: HttpRequest) -> HttpResponse:
    if not settings.LOCAL_AUTHORITY:
        raise Http404("This server has no certificate of its own to install.")
    # Inline, and of this type, or Safari saves it as a file instead of offering to install it.
    headers = {
        "Content-Type": "application/x-x509-ca-cert",
        "Content-Disposition": 'inline; filename="command-board.crt"',
    }
    return HttpResponse(settings.LOCAL_AUTHORITY.public_bytes(Encoding.DER), headers=headers)
