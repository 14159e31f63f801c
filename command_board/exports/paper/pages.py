"""Puts tables on pages, each with a running head and foot."""

from collections.abc import Iterable
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from reportlab.lib.pagesizes import LETTER, landscape
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from command_board.exports.paper.stationery import DRILL, Stationery
from command_board.exports.paper.type import BOLD, REGULAR, shortened, widths

MARGIN = 36
HEAD, FOOT = 40, 14
DRILL_WIDTH = 170


@dataclass(frozen=True)
class Printed:
    pdf: bytes
    pages: int


class _CountingCanvas(Canvas):
    def save(self) -> None:
        """Draws the page count, known only now, into the PDF form that every page's foot refers to."""
        pages = self.getPageNumber() - 1
        self.beginForm("pages", lowery=-5)
        self.setFont(REGULAR, 7)
        self.drawString(0, 0, str(pages))
        self.endForm()
        super().save()


def _size(paper: Stationery) -> tuple[float, float]:
    return landscape(LETTER) if paper.wide else LETTER


def _letterhead(canvas: Canvas, paper: Stationery) -> None:
    right, top = (side - MARGIN for side in _size(paper))
    canvas.saveState()
    canvas.setFont(BOLD, 15)
    canvas.drawString(MARGIN, top - 12, paper.title)
    canvas.setFont(REGULAR, 9)
    canvas.drawString(MARGIN, top - 27, shortened(paper.about, REGULAR, 9, right - MARGIN))
    canvas.line(MARGIN, top - 33, right, top - 33)
    canvas.setFont(REGULAR, 7)
    canvas.drawString(MARGIN, MARGIN - 4, shortened(paper.foot, REGULAR, 7, right - MARGIN - 70))
    canvas.drawRightString(right - 16, MARGIN - 4, f"Page {canvas.getPageNumber()} of")
    if paper.drill:
        canvas.rect(right - DRILL_WIDTH, top - 16, DRILL_WIDTH, 18, fill=1)
        canvas.setFillGray(1)
        canvas.setFont(BOLD, 10)
        canvas.drawCentredString(right - DRILL_WIDTH / 2, top - 10.5, DRILL)
        canvas.setFillGray(0)
    canvas.translate(right - 14, MARGIN - 4)
    canvas.doForm("pages")
    canvas.restoreState()


def print_on(paper: Stationery, story: Iterable[Flowable]) -> Printed:
    for font in (REGULAR, BOLD):
        widths(font)
    (width, height), file = _size(paper), BytesIO()
    frame = Frame(MARGIN, MARGIN + FOOT, width - 2 * MARGIN, height - 2 * MARGIN - HEAD - FOOT, 0, 0, 0, 0)

    def start_page(canvas: Canvas, _document: Any) -> None:
        _letterhead(canvas, paper)

    document = BaseDocTemplate(
        file,
        pagesize=_size(paper),
        pageTemplates=[PageTemplate(frames=[frame], onPage=start_page)],
        title=paper.title,
        author="",
        subject="",
        creator="Command Board",
        lang="en",
        initialFontName=REGULAR,
    )
    document.build(list(story), canvasmaker=_CountingCanvas)
    return Printed(file.getvalue(), document.page)
