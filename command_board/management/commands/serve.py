import socket
import sys
from functools import partial
from importlib import import_module
from io import TextIOWrapper
from ipaddress import ip_address
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.core.management.base import CommandError, CommandParser
from django.db import connection

from command_board.accounts import first_run
from command_board.backups import automatic
from command_board.management.base import BoardCommand, using_file
from command_board.monitoring import processes
from command_board.serving import authority, banner, network
from command_board.serving.following import LocalCertificate, follow
from command_board.web import hosts, runtime
from command_board.web.tls import ON, tls_settings

EVERYWHERE = "0.0.0.0"  # noqa: S104


class Command(BoardCommand):
    help = "Run Command Board."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", help="default: 127.0.0.1, or every address with --lan")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000; 0 picks a free one")
        parser.add_argument("--lan", action="store_true", help="serve tablets on this network, over HTTPS")
        scheme = parser.add_mutually_exclusive_group()
        scheme.add_argument("--no-tls", action="store_true", help="plain http, with nothing to install")
        scheme.add_argument("--cert", type=Path, help="a PEM certificate to use instead of a local authority")
        parser.add_argument("--key", type=Path, help="its PEM key, unless that is in the same file")

    def handle(self, *, host: str | None, port: int, lan: bool, **options: Any) -> None:
        if not 0 <= port <= 65535:
            raise CommandError("The port must be a number from 0 to 65535.")
        if options["key"] and not options["cert"]:
            raise CommandError("Give the key's certificate with --cert.")
        settings.BOUND_HOST = host = host or (EVERYWHERE if lan else "127.0.0.1")
        address = _resolve(host)
        settings.LAN = lan
        tls = _choose_tls(address, options["cert"], options["key"], plain=options["no_tls"])
        everywhere = ip_address(address).is_unspecified
        # The addresses follow the network only if they come from neither a certificate nor a single --host.
        moves = lan and everywhere and not settings.LAN_HOSTS
        if lan and not settings.LAN_HOSTS:
            settings.LAN_HOSTS = network.local_addresses() if everywhere else [address]
        # Load the views now, so that the first tap does not wait for them.
        import_module(settings.ROOT_URLCONF)
        # Hash the rules now, so that the version names the loaded code even if an upgrade follows.
        runtime.rules_version()
        SessionStore.clear_expired()
        setup_path = first_run.link_path() if first_run.is_needed() else None
        connection.close()  # requests run on other threads
        automatic.start()
        processes.start()

        def ready(bound: int) -> None:
            self._announce(address, bound, setup_path)
            certificate = tls if isinstance(tls, LocalCertificate) else None
            if certificate or moves:
                follow(certificate, partial(self._show_new_addresses, bound) if moves else None)

        try:
            _listening().run(address, port, tls, ready)
        except OSError as error:
            advice = "Choose another with --host or --port."
            raise CommandError(f"Cannot listen on {host} port {port} ({error.strerror}). {advice}") from None

    def _announce(self, address: str, port: int, setup_path: str | None) -> None:
        everywhere = ip_address(address).is_unspecified
        url = banner.base_url("localhost" if everywhere else address, port)
        lines = [f"Command Board is running at {url}/"]
        if settings.LAN:
            lines += banner.for_tablets(settings.LAN_HOSTS, port, coloured=self.stdout.isatty())
        elif everywhere and not settings.TLS:
            lines.append(f"Other devices use this computer's network address, with port {port}.")
        lines.append(f"Its data folder is {settings.DATA_DIR}. Press Ctrl+C to stop.")
        if missing := runtime.missing():
            lines.append(f"\n{missing}")
        if setup_path:
            lines.append(f"\nOpen this one-time link to create the first administrator:\n{url}{setup_path}")
        self._print(lines)

    def _show_new_addresses(self, port: int, found: list[str]) -> None:
        if found != settings.LAN_HOSTS:
            settings.LAN_HOSTS = found
            for_tablets = banner.for_tablets(found, port, coloured=self.stdout.isatty())
            self._print(["\nThe network has changed.", *for_tablets])

    def _print(self, lines: list[str]) -> None:
        if isinstance(sys.stdout, TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")  # a log file's encoding may lack the QR code's blocks
        self.stdout.write("\n".join(lines))
        self.stdout.flush()


def _listening() -> Any:
    # Imported late because it installs Twisted's reactor, which `--help` should not pay for.
    return import_module("command_board.serving.listening")


def _choose_tls(address: str, cert: Path | None, key: Path | None, *, plain: bool) -> Any:
    """Sets the settings to match, and returns the listener's TLS options, or None for plain http."""
    asked = cert or settings.TLS == ON or (settings.LAN and not settings.TLS)
    if plain or not asked:
        if settings.TLS == ON:
            _apply(tls_settings(""))
        return None
    _apply(tls_settings(ON))
    return _given(cert, key or cert) if cert else _from_local_authority(address)


def _apply(chosen: dict[str, Any]) -> None:
    for name, value in chosen.items():
        setattr(settings, name, value)


def _given(cert: Path, key: Path) -> Any:
    with using_file(cert, "read"):
        certificates = cert.read_bytes()
    with using_file(key, "read"):
        pem = certificates if key == cert else b"\n".join([certificates, key.read_bytes()])
    try:
        options = _listening().tls_options(pem)
    except ValueError:
        raise CommandError("Give a PEM certificate and its own PEM key, with no passphrase.") from None
    # A tablet must use a name that is on the certificate, so accept each of those names as a host.
    names = authority.names_in(certificates)
    settings.EXTRA_HOSTS = [*settings.EXTRA_HOSTS, *names]
    if settings.LAN:
        settings.LAN_HOSTS = [name for name in names if not hosts.is_loopback(name)]
    return options


def _from_local_authority(address: str) -> LocalCertificate:
    path = settings.DATA_DIR / authority.FILE
    try:
        with using_file(path, "used"):
            own = authority.open_authority(settings.DATA_DIR)
    except ValueError:
        raise CommandError(
            f"{path} is damaged. Delete it, then install the new one on each tablet."
        ) from None
    settings.LOCAL_AUTHORITY = own.certificate
    always = ["localhost", "127.0.0.1", "::1", address, *settings.EXTRA_HOSTS]
    return LocalCertificate(own, always, _listening().tls_options)


def _resolve(host: str) -> str:
    """Twisted listens on addresses only, not on names."""
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise CommandError(f"The host “{host}” is not an address or a name of this computer.") from None
    return str(min(found, key=lambda row: row[0] != socket.AF_INET)[4][0])
