"""The typeface, and breaking text into lines."""

import unicodedata
from collections.abc import Iterator
from functools import cache
from io import BytesIO
from threading import Lock
from typing import Any

import pymupdf_fonts
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD = "FiraGO", "FiraGO-Bold"
RIGHT_TO_LEFT = ("R", "AL")
_font_files = Lock()


class _SharedFont(TTFont):
    def addObjects(self, doc: Any) -> None:  # noqa: N802
        # Embedding moves a shared read position in the font's file, so two exports at once would garble it.
        with _font_files:
            super().addObjects(doc)


@cache
def widths(font: str) -> dict[str, float]:
    """Each character that the font can print, with its width at size 1. The first call loads the font."""
    with _font_files:
        loaded = _SharedFont(font, BytesIO(pymupdf_fonts.myfont({REGULAR: "figo", BOLD: "figbo"}[font])))
        pdfmetrics.registerFont(loaded)
    known = {chr(code): width / 1000 for code, width in loaded.face.charWidths.items()}
    return {character: width for character, width in known.items() if _prints_truly(character)}


def _prints_truly(character: str) -> bool:
    """False for right-to-left letters, which would print backwards because lines are set from the left."""
    return character.isprintable() and unicodedata.bidirectional(character) not in RIGHT_TO_LEFT


def printable(text: str, font: str) -> str:
    """The text as one line. A character that the font lacks is shown as its code point, never dropped."""
    known, spaced = widths(font), " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(each if each in known else f"[U+{ord(each):04X}]" for each in spaced)


def wrap(text: str, font: str, size: float, width: float) -> list[str]:
    return [line for each in text.splitlines() for line in _lines(printable(each, font), font, width / size)]


def _lines(text: str, font: str, room: float) -> Iterator[str]:
    """Breaks at the last space that fits, or inside a word that is longer than a line."""
    known, start, used = widths(font), 0, 0.0
    for index, character in enumerate(text):
        used += known[character]
        while used > room and index > start:
            space = text.rfind(" ", start, index + 1)
            yield text[start : space if space >= start else index]
            start = space + 1 if space >= start else index
            used = sum(known[each] for each in text[start : index + 1])
    yield text[start:]


def shortened(text: str, font: str, size: float, width: float) -> str:
    """Cuts the text to one line for a running head. The page itself gives it in full."""
    first, *rest = wrap(" ".join(text.split()), font, size, width - size) or [""]
    return f"{first}…" if rest else first
