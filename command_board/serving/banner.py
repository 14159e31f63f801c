"""What `serve` prints once it is listening."""

from collections.abc import Iterator, Sequence
from io import StringIO

import segno
from django.conf import settings
from django.urls import reverse

from command_board.serving.authority import fingerprint
from command_board.web.tls import ON, PROXY

LIGHT_ON_DARK, PLAIN = "\033[97;40m", "\033[0m"


def _authority(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def base_url(host: str, port: int) -> str:
    if settings.TLS == PROXY and settings.EXTRA_HOSTS:
        return f"https://{settings.EXTRA_HOSTS[0]}"
    return f"{'https' if settings.TLS == ON else 'http'}://{_authority(host, port)}"


def first_stop(host_and_port: str) -> str:
    """Where a new tablet starts. It cannot use HTTPS until it has installed a local authority."""
    if settings.LOCAL_AUTHORITY or settings.PROXY_AUTHORITY:
        return f"http://{host_and_port}{reverse('connect')}"
    return f"{'https' if settings.TLS else 'http'}://{host_and_port}/"


def for_tablets(hosts: Sequence[str], port: int, *, coloured: bool) -> Iterator[str]:
    if not hosts:
        yield "This computer is on no local network. When it joins one, the address will be shown here."
        return
    first, *others = (first_stop(_authority(host, port)) for host in hosts)
    yield f"\nOn a tablet, scan this code or open {first}"
    drawn = StringIO()
    segno.make_qr(first).terminal(drawn, compact=True, border=2)
    for line in drawn.getvalue().splitlines():
        yield f"{LIGHT_ON_DARK}{line}{PLAIN}" if coloured else line
    if others:
        yield f"On this computer's other networks: {', '.join(others)}"
    if settings.LOCAL_AUTHORITY:
        yield f"The certificate's SHA-256 fingerprint is\n{fingerprint(settings.LOCAL_AUTHORITY)}"
