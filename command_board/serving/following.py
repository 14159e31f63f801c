"""Follows the computer from one network to the next, as from the station's to the vehicle's."""

import logging
import threading
import time
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta
from typing import Any

from command_board.serving import authority, network

logger = logging.getLogger(__name__)

_LOOK_SECONDS = 2
# Earlier addresses stay on the certificate, so that tablets still connect when a lost network returns.
_MOST_REMEMBERED = 32
_RENEWED_WITH = timedelta(days=90)


class LocalCertificate:
    """The server's certificate from the local authority. Calling it gives the listener's TLS options."""

    def __init__(self, own: authority.Identity, always: Sequence[str], load: Callable[[bytes], Any]) -> None:
        self._own, self._always, self._load = own, always, load
        self._issue([*network.local_addresses(), network.local_name()])

    def __call__(self) -> Any:
        return self._options

    def cover(self, hosts: Sequence[str]) -> None:
        """Issues a new certificate if a host is new or expiry is near. Open connections carry on."""
        if set(hosts) - set(self._hosts) or self._ends - datetime.now(UTC) < _RENEWED_WITH:
            self._issue([*hosts, *[host for host in self._hosts if host not in hosts][:_MOST_REMEMBERED]])

    def _issue(self, hosts: list[str]) -> None:
        issued = authority.issue(self._own, [*self._always, *hosts])
        self._options = self._load(issued.pem())
        self._hosts, self._ends = hosts, issued.certificate.not_valid_after_utc


def follow(certificate: LocalCertificate | None, show: Callable[[list[str]], None] | None) -> None:
    """Keeps the certificate up to date with the computer's addresses, and then passes them to `show`."""

    def keep_looking() -> None:
        while True:
            time.sleep(_LOOK_SECONDS)
            try:
                addresses = network.local_addresses()
                if certificate:
                    certificate.cover([*addresses, network.local_name()])
                if show:
                    show(addresses)
            except OSError:
                logger.warning("This computer's addresses could not be read.")

    threading.Thread(target=keep_looking, name="network", daemon=True).start()
