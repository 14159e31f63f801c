"""Runs Daphne on one port. Importing this installs Twisted's reactor, so only `serve` does."""

import asyncio
from collections.abc import Callable
from functools import lru_cache
from io import BytesIO
from typing import Any
from urllib.parse import unquote

import daphne.server  # before anything else imports a reactor
from channels.routing import get_default_application
from cryptography import x509
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from daphne.http_protocol import WebRequest
from daphne.ws_protocol import WebSocketProtocol
from django.core.management.base import BaseCommand
from OpenSSL import SSL, crypto
from twisted.internet import error, protocol, ssl
from twisted.protocols.tls import TLSMemoryBIOFactory
from twisted.web.http import HTTPChannel

from command_board.serving.entry_queue import entries_in_turn
from command_board.serving.interpreter import favour_short_waits
from command_board.web.limits import LARGEST_BODY, Limit, limit_for

reactor = daphne.server.reactor

TLS_HANDSHAKE = b"\x16"
PATIENCE_SECONDS = 30


class LimitedRequest(WebRequest):  # type: ignore[misc]
    """A request with a size limit. Daphne would store a body of any size before Django saw the headers."""

    limit: Limit
    received = 0
    refused = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        # Twisted would parse each upload on the thread that serves every screen, and Django does it again.
        super().__init__(*args, parsePOSTFormSubmission=False, **kwargs)
        # Twisted tells a request its path only once the body is in, which is too late to limit it.
        target = self.channel.latest_line.partition(b" ")[2].partition(b" ")[0]
        self.target = unquote(target.decode("latin-1").partition("?")[0])

    def gotLength(self, length: int | None) -> None:  # noqa: N802
        self.limit = limit_for(self.target, (self.getHeader(b"content-type") or b"").decode("latin-1"))
        if (length or 0) > self.limit.size:
            self.content = BytesIO()
            self._refuse()
        else:
            super().gotLength(length)

    def handleContentChunk(self, data: bytes) -> None:  # noqa: N802
        self.received += len(data)
        if self.refused:
            return
        if self.received > self.limit.size:
            self._refuse()
        else:
            super().handleContentChunk(data)

    def requestReceived(self, *request_line: bytes) -> None:  # noqa: N802
        if self.refused:
            self.channel.loseConnection()
        else:
            super().requestReceived(*request_line)

    def _refuse(self) -> None:
        """Answers at once, then discards what follows for a while: closing now would lose the answer."""
        self.refused = True
        self.requestHeaders.removeHeader(b"expect")
        response = self.limit.refusal(self.target)
        response["Content-Length"], response["Connection"] = len(response.content), "close"
        transport = self.channel.transport
        transport.write(b"HTTP/1.1 413 Content Too Large\r\n" + response.serialize())
        reactor.callLater(PATIENCE_SECONDS, transport.loseConnection)


class _LimitedChannel(HTTPChannel):
    """Keeps the latest line read, because Twisted makes a request before it tells it the request line."""

    requestFactory = LimitedRequest  # noqa: N815
    latest_line = b""

    def __init__(self) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        # The transport pauses its producer, which is this channel, while its buffer is full.
        self.has_room = asyncio.Event()
        self.has_room.set()

    def pauseProducing(self) -> None:  # noqa: N802
        self.has_room.clear()
        super().pauseProducing()  # type: ignore[no-untyped-call]

    def resumeProducing(self) -> None:  # noqa: N802
        self.has_room.set()
        super().resumeProducing()  # type: ignore[no-untyped-call]

    def connectionLost(self, reason: Any = None) -> None:  # noqa: N802
        self.has_room.set()
        super().connectionLost(reason)  # type: ignore[no-untyped-call]

    def lineReceived(self, line: bytes) -> None:  # noqa: N802
        self.latest_line = line
        super().lineReceived(line)  # type: ignore[no-untyped-call]


class LimitedSocket(WebSocketProtocol):  # type: ignore[misc]
    """Exempts outgoing messages from Autobahn's size limit, since a whole board is larger than that."""

    maxMessagePayloadSize: int  # noqa: N815

    def sendMessage(self, *args: Any, **kwargs: Any) -> None:  # noqa: N802
        limit, self.maxMessagePayloadSize = self.maxMessagePayloadSize, 0
        try:
            super().sendMessage(*args, **kwargs)
        finally:
            self.maxMessagePayloadSize = limit


class _PacedServer(daphne.server.Server):  # type: ignore[misc]
    """Waits for the socket between parts of a response, so that a slow download cannot fill the memory."""

    async def handle_reply(self, protocol: Any, message: Any) -> None:
        await super().handle_reply(protocol, message)
        if message.get("more_body") and protocol.channel:
            await protocol.channel.has_room.wait()


def _limited(daphnes: Any) -> Any:
    def build_limited(address: Any) -> Any:
        channel: Any = _LimitedChannel()
        channel.factory, channel.timeOut = daphnes, daphnes.timeOut
        return channel

    daphnes.buildProtocol = build_limited
    # Where h2 happens to be installed, Daphne would offer HTTP/2, which this channel does not speak.
    daphnes.acceptableProtocols = lambda: [b"http/1.1"]
    return daphnes


class EitherScheme(protocol.Protocol):
    """Takes HTTPS and plain http on one port, so one address works before and after a tablet trusts it."""

    transport: Any

    def __init__(self, plain: Any, secure: Any) -> None:
        self.plain, self.secure = plain, secure

    def connectionMade(self) -> None:  # noqa: N802
        self.silence = reactor.callLater(PATIENCE_SECONDS, self.transport.abortConnection)

    def connectionLost(self, reason: Any = None) -> None:  # noqa: N802
        if self.silence.active():
            self.silence.cancel()

    def dataReceived(self, data: bytes) -> None:  # noqa: N802
        self.silence.cancel()
        factory = self.secure if data.startswith(TLS_HANDSHAKE) else self.plain
        self.transport.protocol = chosen = factory.buildProtocol(self.transport.getPeer())
        chosen.makeConnection(self.transport)
        chosen.dataReceived(data)


def tls_options(pem: bytes) -> Any:
    """TLS options from a PEM certificate, any intermediates and its key. Raises ValueError if invalid."""
    try:
        own, *chain = map(crypto.X509.from_cryptography, x509.load_pem_x509_certificates(pem))
        key: Any = load_pem_private_key(pem, None)
        options: Any = ssl.CertificateOptions(
            crypto.PKey.from_cryptography_key(key), own, extraCertChain=chain
        )
        options.getContext()  # checks that the key is the certificate's
    except (TypeError, SSL.Error) as fault:
        raise ValueError(str(fault)) from None
    return options


def run(address: str, port: int, tls: Any, ready: Callable[[int], None]) -> None:
    """Serves until stopped. `ready` is told the port. Raises OSError if it cannot listen.

    `tls` is None, or `tls_options`, or a function that gives them as they are now.
    """
    BaseCommand().check(tags=["slots"])
    application = get_default_application()  # reads the settings that `serve` has just chosen

    def listen() -> None:
        server.ws_factory.protocol = LimitedSocket
        factory = plain = _limited(server.http_factory)
        if tls:
            current = tls if callable(tls) else lambda: tls
            secure = lru_cache(1)(lambda options: TLSMemoryBIOFactory(options, False, plain))
            factory = protocol.Factory.forProtocol(lambda: EitherScheme(plain, secure(current())))
        try:
            listening = reactor.listenTCP(port, factory, backlog=256, interface=address)
        except error.CannotListenError as failure:
            raise failure.socketError from None
        ready(listening.getHost().port)

    server = _PacedServer(
        entries_in_turn(application),
        endpoints=["replaced below"],
        ready_callable=listen,
        websocket_timeout=-1,  # the default closes every board after 24 hours
        ping_interval=30,  # must stay above the timeout, or a dead socket is never noticed
        ping_timeout=20,
        websocket_max_message_size=LARGEST_BODY,
        websocket_max_frame_size=LARGEST_BODY,
    )
    # Daphne requires an endpoint, but its own endpoints cannot limit a body and only log a failed bind.
    server.endpoints = []
    favour_short_waits()
    server.run()
