"""Redraws an uploaded picture. Pillow is large, so this module loads when it is first used."""

import io
import warnings

from PIL import Image, ImageOps

_MOST_PIXELS = 64_000_000
# Enough to read a label in a photograph. A drawing has finer print.
_LONGEST_SIDE = {"JPEG": 2560, "PNG": 4096}
_THUMBNAIL = 400
TooManyPixelsError = Image.DecompressionBombError


def _encoded(picture: Image.Image, form: str) -> bytes:
    out = io.BytesIO()
    picture.save(out, form, quality=85)
    return out.getvalue()


def redrawn(data: bytes) -> tuple[str, bytes, bytes]:
    """The picture's media type, content and thumbnail. Metadata, such as a GPS position, is dropped."""
    with (
        warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning),
        Image.open(io.BytesIO(data), formats=("JPEG", "PNG", "WEBP")) as opened,
    ):
        if opened.width * opened.height > _MOST_PIXELS:
            raise TooManyPixelsError
        form = "PNG" if opened.format == "PNG" else "JPEG"
        opened.thumbnail((_LONGEST_SIDE[form],) * 2)
        upright = ImageOps.exif_transpose(opened).convert("RGBA")
    # A drawing's transparent background would be black in the night theme.
    picture = Image.new("RGB", upright.size, "white")
    picture.paste(upright, mask=upright)
    content = _encoded(picture, form)
    picture.thumbnail((_THUMBNAIL, _THUMBNAIL))
    return f"image/{form.lower()}", content, _encoded(picture, "JPEG")
