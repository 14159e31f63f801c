"""Takes a photograph or a PDF, judged by its bytes."""

import hashlib
from pathlib import PureWindowsPath

from django.core.files.uploadedfile import UploadedFile

from command_board.preplans.models import Attachment, Preplan
from command_board.tables.table import quoted
from fireground.refusals import MalformedError, TooLargeError

LARGEST_MEGABYTES = 15
MOST_ATTACHMENTS = 40
PDF = "application/pdf"
ENDINGS = {PDF: "pdf", "image/jpeg": "jpg", "image/png": "png"}


def _read(data: bytes, name: str) -> tuple[str, bytes, bytes]:
    if data.startswith(b"%PDF-"):
        if b"startxref" not in data or b"%%EOF" not in data.rstrip(b"\0")[-2048:]:
            raise MalformedError("unreadable", f"{quoted(name)} is not a whole PDF. Save it again.")
        return PDF, data, b""
    from command_board.preplans import pictures

    try:
        return pictures.redrawn(data)
    except pictures.TooManyPixelsError:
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
