"""A tile server that an administrator has named. This server asks it, so that tablets ask no other host."""

import hashlib
from http.client import HTTPException
from threading import BoundedSemaphore
from urllib.error import HTTPError
from urllib.request import (
    HTTPDefaultErrorHandler,
    HTTPErrorProcessor,
    HTTPHandler,
    HTTPSHandler,
    OpenerDirector,
    Request,
)

from pmtiles.tile import TileType

from command_board.sites.base_map import CONTENT_TYPES, BaseMap, Tile
from command_board.sites.models import TileServer

PATIENCE_SECONDS = 4
LARGEST_TILE = 2 * 1024 * 1024
PICTURES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg", b"RIFF": "image/webp"}
GZIP = b"\x1f\x8b"
# A vector tile opens with its first layer, which is field 3.
VECTOR = b"\x1a"
# A slow server must not take up the threads that the board needs.
_asking = BoundedSemaphore(6)


class NoAnswerError(Exception):
    """Its text is a sentence for the administrator."""


def describe(server: TileServer) -> BaseMap:
    version = hashlib.sha256(server.address.encode()).hexdigest()[:12]
    return BaseMap(server.vector, server.credit, server.closest_zoom, version)


def fetch(server: TileServer, zoom: int, x: int, y: int) -> Tile | None:
    """Fetches a tile. An answer that is not a tile is refused."""
    address = server.address.replace("{z}", str(zoom)).replace("{x}", str(x)).replace("{y}", str(y))
    if not _asking.acquire(timeout=PATIENCE_SECONDS):
        raise NoAnswerError("The tile server is too slow.")
    try:
        content = _get(address)
    finally:
        _asking.release()
    if not content:
        return None
    if len(content) <= LARGEST_TILE:
        if server.vector and content.startswith((GZIP, VECTOR)):
            return Tile(content, CONTENT_TYPES[TileType.MVT], content.startswith(GZIP))
        for mark, content_type in () if server.vector else PICTURES.items():
            if content.startswith(mark):
                return Tile(content, content_type, gzipped=False)
    raise NoAnswerError(f"The tile server's answer is not a {'vector' if server.vector else 'picture'} tile.")


def _get(address: str) -> bytes:
    # With only these handlers it follows no redirect, so the host that was named is the only one asked.
    opener = OpenerDirector()
    for handler in (HTTPHandler, HTTPSHandler, HTTPDefaultErrorHandler, HTTPErrorProcessor):
        opener.add_handler(handler())
    try:
        request = Request(address, headers={"User-Agent": "Command Board"})  # noqa: S310  The form allows only HTTP.
        with opener.open(request, timeout=PATIENCE_SECONDS) as answer:
            return bytes(answer.read(LARGEST_TILE + 1))
    except HTTPError as refusal:
        refusal.close()
        if refusal.code == 404:
            return b""
        raise NoAnswerError(f"The tile server answered {refusal.code}.") from None
    except (OSError, HTTPException, ValueError):
        raise NoAnswerError("The tile server does not answer.") from None
