import socket
from importlib import import_module
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.core.management.base import CommandError, CommandParser
from django.db import connection

from command_board.accounts import first_run
from command_board.management.base import BoardCommand


class Command(BoardCommand):
    help = "Run Command Board."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other devices connect")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000; 0 picks a free one")

    def handle(self, *, host: str, port: int, **_options: Any) -> None:
        if not 0 <= port <= 65535:
            raise CommandError("The port must be a number from 0 to 65535.")
        address = _resolve(host)
        settings.BOUND_HOST = host
        import_module(settings.ROOT_URLCONF)  # now, so that the first tap does not wait for the views to load
        SessionStore.clear_expired()
        setup_path = first_run.link_path() if first_run.is_needed() else None
        connection.close()  # requests run on other threads

        server = _daphne(address, port)
        # Daphne's own handler logs a failed bind and lets run() return as if all were well.
        failures: list[Any] = []
        server.listen_error = failures.append

        def ready() -> None:
            if failures:
                raise _cannot_listen(host, port, failures[0].value.socketError)
            self._announce(address, server.listening_addresses[0][1], setup_path)

        server.ready_callable = ready
        server.run()

    def _announce(self, address: str, port: int, setup_path: str | None) -> None:
        everywhere = ip_address(address).is_unspecified
        name = "localhost" if everywhere else f"[{address}]" if ":" in address else address
        url = f"http://{name}:{port}"
        self.stdout.write(f"Command Board is running at {url}/")
        if everywhere:
            self.stdout.write(f"Other devices use this computer's network address, with port {port}.")
        self.stdout.write(f"Its data folder is {settings.DATA_DIR}. Press Ctrl+C to stop.")
        if setup_path:
            self.stdout.write(
                f"\nOpen this one-time link to create the first administrator:\n{url}{setup_path}"
            )
        self.stdout.flush()


def _cannot_listen(host: str, port: int, error: OSError) -> CommandError:
    return CommandError(
        f"Cannot listen on {host} port {port} ({error.strerror}). Choose another with --host or --port."
    )


def _resolve(host: str) -> str:
    """Twisted listens on addresses only, not on names."""
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise CommandError(f"The host “{host}” is not an address or a name of this computer.") from None
    return str(min(found, key=lambda row: row[0] != socket.AF_INET)[4][0])


def _daphne(address: str, port: int) -> Any:
    # Imported here because importing Daphne installs Twisted's reactor, which `--help` should not pay for.
    from daphne.endpoints import build_endpoint_description_strings
    from daphne.server import Server

    from command_board.config.asgi import application

    return Server(
        application,
        endpoints=build_endpoint_description_strings(host=address, port=port),
        websocket_timeout=-1,  # the default closes every board after 24 hours
        ping_interval=30,  # must stay above the timeout, or a dead socket is never noticed
        ping_timeout=20,
        websocket_max_message_size=64 * 1024,
        websocket_max_frame_size=64 * 1024,
    )
