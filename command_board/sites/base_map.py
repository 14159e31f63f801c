"""The department's own base map: one PMTiles file in the data folder."""

import html
import json
import re
import shutil
import zlib
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

from django.conf import settings
from django.utils.html import strip_tags
from pmtiles.tile import (
    Compression,
    Entry,
    TileType,
    deserialize_directory,
    deserialize_header,
    find_tile,
    zxy_to_tileid,
)

from command_board.tables.table import unreadable
from fireground.refusals import RefusedError, TooLargeError

LARGEST = 4 * 1024**3
LARGEST_PART = 8 * 1024**2
HEADER_SIZE = 127
DEEPEST = 4
CONTENT_TYPES = {
    TileType.MVT: "application/vnd.mapbox-vector-tile",
    TileType.PNG: "image/png",
    TileType.JPEG: "image/jpeg",
    TileType.WEBP: "image/webp",
}


@dataclass(frozen=True)
class Tile:
    content: bytes
    content_type: str
    gzipped: bool


@dataclass(frozen=True)
class BaseMap:
    """What a tablet needs to know to draw one."""

    vector: bool
    credit: str
    closest_zoom: int
    # It changes with the source, so that a browser's old tiles are not used.
    version: str = ""
    widest_zoom: int = 0
    # West, south, east and north.
    bounds: tuple[float, ...] = (-180, -85, 180, 85)

    def __str__(self) -> str:
        west, south, east, north = self.bounds
        return (
            f"{'Vectors' if self.vector else 'Pictures'}, zoom {self.widest_zoom} to {self.closest_zoom}, "
            f"from {south:.3f}, {west:.3f} to {north:.3f}, {east:.3f}. Credit: {self.credit}"
        )


def path() -> Path:
    return Path(settings.DATA_DIR, "base-map.pmtiles")


def _version() -> str:
    about = path().stat()
    return f"{about.st_mtime_ns:x}-{about.st_size:x}"


def installed() -> BaseMap | None:
    try:
        with path().open("rb") as file:
            return _describe(file, _header(file), _version())
    except (OSError, ValueError, zlib.error, RefusedError):
        return None


def examine(source: Path) -> BaseMap:
    size = source.stat().st_size
    if size > LARGEST:
        raise TooLargeError("too_large", "This file is too large. A base map holds at most 4 GB.")
    with source.open("rb") as file:
        if file.read(8) != b"PMTiles\3":
            raise unreadable(
                "This is not a PMTiles file of version 3. `pmtiles convert` makes one from MBTiles."
            )
        try:
            header = _header(file)
            if header["tile_data_offset"] + header["tile_data_length"] > size:
                raise unreadable("This base map is cut short. Download or copy it again.")
            _check_packing(header)
            _entries(file, header["root_offset"], header["root_length"])[0]
            return _describe(file, header)
        except (ValueError, IndexError, EOFError, OverflowError, RecursionError, zlib.error):
            raise unreadable("This base map is damaged. Download or cut it again.") from None


def install(source: Path) -> BaseMap:
    """Whole or not at all: until the copy is done, the old map is served."""
    found = examine(source)
    with TemporaryDirectory(prefix="base-map-", dir=settings.DATA_DIR) as folder:
        Path(shutil.copyfile(source, Path(folder, "partial"))).replace(path())
    return found


def tile(zoom: int, x: int, y: int) -> Tile | None:
    try:
        with path().open("rb") as file:
            header, wanted, version = _header(file), zxy_to_tileid(zoom, x, y), _version()
            at = header["root_offset"], header["root_length"]
            for _ in range(DEEPEST):
                if not (entry := find_tile(_directory(version, *at), wanted)):
                    break
                if entry.run_length:
                    content = _read(file, header["tile_data_offset"] + entry.offset, entry.length)
                    gzipped = header["tile_compression"] == Compression.GZIP
                    return Tile(content, CONTENT_TYPES[header["tile_type"]], gzipped)
                at = header["leaf_directory_offset"] + entry.offset, entry.length
    except (OSError, ValueError, EOFError, zlib.error):
        pass
    return None


def _check_packing(header: Any) -> None:
    if header["tile_type"] not in CONTENT_TYPES:
        raise unreadable("This base map's tiles are not MVT, PNG, JPEG or WebP.")
    tiles_fit = header["tile_compression"] in (Compression.GZIP, Compression.NONE, Compression.UNKNOWN)
    if not tiles_fit or header["internal_compression"] != Compression.GZIP:
        raise unreadable("This base map is not packed with gzip. Cut it again with gzip.")


def _describe(file: IO[bytes], header: Any, version: str = "") -> BaseMap:
    packed = _read(file, header["metadata_offset"], header["metadata_length"])
    about = json.loads(_unpacked(packed)) if packed else {}
    given = about.get("attribution") if isinstance(about, dict) else ""
    # It is often HTML, with a link. The map shows only its words.
    credit = re.sub(r"\s+", " ", html.unescape(strip_tags(str(given or "")[:2000]))).strip()[:200]
    return BaseMap(
        vector=header["tile_type"] == TileType.MVT,
        credit=credit or "The department's own base map",
        closest_zoom=min(header["max_zoom"], 22),
        version=version,
        widest_zoom=min(header["min_zoom"], header["max_zoom"], 22),
        bounds=tuple(header[f"{side}_e7"] / 1e7 for side in ("min_lon", "min_lat", "max_lon", "max_lat")),
    )


def _header(file: IO[bytes]) -> Any:
    return deserialize_header(_read(file, 0, HEADER_SIZE))


def _read(file: IO[bytes], offset: int, length: int) -> bytes:
    file.seek(offset)
    if length > LARGEST_PART or len(content := file.read(length)) < length:
        raise ValueError("A part is too large, or runs past the end.")
    return content


def _unpacked(packed: bytes) -> bytes:
    unpacking = zlib.decompressobj(zlib.MAX_WBITS | 16)
    content = unpacking.decompress(packed, LARGEST_PART)
    if not unpacking.eof or unpacking.unused_data:
        raise ValueError("A part unpacks to too much.")
    return content


def _entries(file: IO[bytes], offset: int, length: int) -> list[Entry]:
    packed = _read(file, offset, length)
    _unpacked(packed)  # The library would unpack it with no limit.
    return deserialize_directory(packed)


@lru_cache(maxsize=8)
def _directory(_of_version: str, offset: int, length: int) -> list[Entry]:
    with path().open("rb") as file:
        return _entries(file, offset, length)
