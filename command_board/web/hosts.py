"""Which names this server answers to. Refusing the rest stops DNS rebinding from a page on the internet."""

import socket
from ipaddress import IPv4Address, IPv6Address, ip_address

from django.conf import settings
from django.http.request import split_domain_port


def is_allowed(host_header: str) -> bool:
    name = split_domain_port(host_header)[0].strip("[]")
    if not name:
        return False
    if is_loopback(name) or name == settings.BOUND_HOST.lower() or name in settings.EXTRA_HOSTS:
        return True
    return (settings.LAN or not is_loopback(settings.BOUND_HOST)) and _is_on_local_network(name)


def is_loopback(name: str) -> bool:
    address = _address(name)
    return address.is_loopback if address else name.lower() == "localhost"


def _is_on_local_network(name: str) -> bool:
    if address := _address(name):
        # Wider than is_private: it takes in 100.64.0.0/10, which VPNs and cellular routers hand out.
        return not address.is_global
    machine = socket.gethostname().lower()
    return name in (machine, f"{machine.partition('.')[0]}.local")


def _address(name: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(name)
    except ValueError:
        return None
