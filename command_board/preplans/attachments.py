"""Takes a photograph or a PDF, judged by its bytes."""

import hashlib
import io
import warnings
from pathlib import PureWindowsPath

from django.core.files.uploadedfile import UploadedFile
from PIL import Image, ImageOps

from command_board.preplans.models import Attachment, Preplan
from command_board.tables.table import quoted
from fireground.refusals import MalformedError, TooLargeError

LARGEST_MEGABYTES = 15
MOST_ATTACHMENTS = 40
PDF = "application/pdf"
ENDINGS = {PDF: "pdf", "image/jpeg": "jpg", "image/png": "png"}
_MOST_PIXELS = 64_000_000
# Enough to read a label in a photograph. A drawing has finer print.
_LONGEST_SIDE = {"JPEG": 2560, "PNG": 4096}
_THUMBNAIL = 400


def _encoded(picture: Image.Image, form: str) -> bytes:
    out = io.BytesIO()
    picture.save(out, form, quality=85)
    return out.getvalue()


def _redrawn(data: bytes) -> tuple[str, bytes, bytes]:
    """Its type, itself and its thumbnail. Only pixels are kept: no position, and nothing hidden."""
    with (
        warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning),
        Image.open(io.BytesIO(data), formats=("JPEG", "PNG", "WEBP")) as opened,
    ):
        if opened.width * opened.height > _MOST_PIXELS:
            raise Image.DecompressionBombError
        form = "PNG" if opened.format == "PNG" else "JPEG"
        opened.thumbnail((_LONGEST_SIDE[form],) * 2)
        upright = ImageOps.exif_transpose(opened).convert("RGBA")
    # A drawing's clear background would be black at night.
    picture = Image.new("RGB", upright.size, "white")
    picture.paste(upright, mask=upright)
    content = _encoded(picture, form)
    picture.thumbnail((_THUMBNAIL, _THUMBNAIL))
    return f"image/{form.lower()}", content, _encoded(picture, "JPEG")


def _read(data: bytes, name: str) -> tuple[str, bytes, bytes]:
    if data.startswith(b"%PDF-"):
        if b"startxref" not in data or b"%%EOF" not in data.rstrip(b"\0")[-2048:]:
            raise MalformedError("unreadable", f"{quoted(name)} is not a whole PDF. Save it again.")
        return PDF, data, b""
    try:
        return _redrawn(data)
    except Image.DecompressionBombError:
        raise TooLargeError("too_large", f"{quoted(name)} has more than 64 megapixels.") from None
    except (OSError, ValueError, SyntaxError):
        kinds = "a JPEG, PNG or WebP picture, or a PDF"
        raise MalformedError("unreadable", f"{quoted(name)} is not {kinds}, or it is damaged.") from None


def attach(preplan: Preplan, file: UploadedFile, by: str) -> None:
    """The same file twice is kept once. Raises a `RefusedError`."""
    name = "".join(filter(str.isprintable, file.name or "")) or "file"
    if (file.size or 0) > LARGEST_MEGABYTES * 1024 * 1024:
        raise TooLargeError("too_large", f"{quoted(name)} is larger than {LARGEST_MEGABYTES} MB.")
    data = file.read()
    digest = hashlib.sha256(data).hexdigest()
    if preplan.attachments.exclude(digest=digest).count() >= MOST_ATTACHMENTS:
        raise MalformedError("full", f"A preplan holds at most {MOST_ATTACHMENTS} files. Remove one first.")
    media_type, content, thumbnail = _read(data, name)
    described = {"name": PureWindowsPath(name).stem[:120] or "file", "media_type": media_type, "added_by": by}
    stored = {"size": len(content), "content": content, "thumbnail": thumbnail}
    Attachment.objects.get_or_create(preplan=preplan, digest=digest, defaults=described | stored)
