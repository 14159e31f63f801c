"""A table of plain text that runs on over pages, even in the middle of a row.

ReportLab's own Table measures every remaining row again for each page, and its Paragraph parses markup.
"""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from itertools import accumulate

from reportlab.platypus import Flowable

from command_board.exports.paper.cells import Cell, Row, Words
from command_board.exports.paper.type import BOLD, REGULAR, wrap

PAD = 3
LEADING = 1.25
TITLE_SIZE = 11
TITLE_HEIGHT = 18
# Room to write a line by hand.
HANDWRITING = 22
# A row with more lines than this is split across pages, rather than leave a page half empty.
KEPT_WHOLE = 12
# A table no taller than this moves to the next page in one piece.
SHORT_TABLE = 130


@dataclass(frozen=True)
class _Laid:
    """A row, as the lines of each of its cells."""

    cells: Sequence[Sequence[Words]]
    height: float
    shaded: bool = False

    @property
    def lines(self) -> int:
        return max(map(len, self.cells))


def _pieces(cell: Cell) -> tuple[Words, ...]:
    if isinstance(cell, tuple):
        return cell
    return (cell,) if isinstance(cell, Words) else (Words("" if cell is None else str(cell)),)


class Grid(Flowable):
    """`columns` gives each heading with its share of the width, or only the shares."""

    def __init__(
        self,
        title: str,
        columns: dict[str, float] | Sequence[float],
        rows: Iterable[Row],
        *,
        size: float = 8,
        least_height: float = 0,
    ) -> None:
        super().__init__()
        self.title, self.size, self.least_height = title, size, least_height
        self.headings = [Words(name, bold=True) for name in columns] if isinstance(columns, dict) else []
        self.shares = list(columns.values() if isinstance(columns, dict) else columns)
        self.rows = list(rows)
        self.edges: list[float] = []
        self.head: list[_Laid] = []
        self.body: list[_Laid] = []
        self.continued = False
        self.spaceBefore = 8 if title else 0

    def _type(self, words: Words) -> tuple[str, float]:
        return BOLD if words.bold else REGULAR, self.size - words.small

    def _height(self, lines: int) -> float:
        return max(lines, 1) * self.size * LEADING + 2 * PAD

    def _lay(self, row: Row, *, shaded: bool = False) -> _Laid:
        cells = [
            [
                Words(line, words.bold, words.struck, words.small)
                for words in _pieces(cell)
                for line in wrap(words.text, *self._type(words), right - left - 2 * PAD)
            ]
            for cell, left, right in zip(row, self.edges, self.edges[1:], strict=False)
        ] or [[]]
        return _Laid(
            cells, max(self._height(max(map(len, cells))), 0 if shaded else self.least_height), shaded
        )

    @property
    def _top(self) -> float:
        return (TITLE_HEIGHT if self.title else 0) + sum(row.height for row in self.head)

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:  # noqa: N803
        if not self.edges:
            self.edges = [aW * share / sum(self.shares) for share in accumulate(self.shares, initial=0.0)]
            self.head = [self._lay(self.headings, shaded=True)] if self.headings else []
            self.body = [self._lay(row) for row in self.rows]
        self.width, self.height = aW, self._top + sum(row.height for row in self.body)
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:  # noqa: N803
        if self.wrap(aW, aH)[1] <= SHORT_TABLE:
            return []
        room, fit = aH - self._top, 0
        while fit < len(self.body) and self.body[fit].height <= room:
            room, fit = room - self.body[fit].height, fit + 1
        here, later = self.body[:fit], self.body[fit:]
        lines = int((room - 2 * PAD) // (self.size * LEADING))
        if later and later[0].lines > max(KEPT_WHOLE, lines) and lines > 1:
            row = later[0]
            here.append(_Laid([cell[:lines] for cell in row.cells], self._height(lines)))
            later[0] = _Laid([cell[lines:] for cell in row.cells], self._height(row.lines - lines))
        if not here:
            return []
        return [
            self._part(here, continued=self.continued),
            *([self._part(later, continued=True)] * bool(later)),
        ]

    def _part(self, body: list[_Laid], *, continued: bool) -> "Grid":
        part = copy(self)
        part.body, part.continued = body, continued
        # ReportLab marks a flowable that it has moved to the next page, and gives up if it must move it
        # again.
        vars(part).pop("_postponed", None)
        return part

    def draw(self) -> None:
        canvas, top = self.canv, self.height
        if self.title:
            title = f"{self.title} (continued)" if self.continued else self.title
            canvas.setFont(BOLD, TITLE_SIZE)
            canvas.drawString(0, top - TITLE_SIZE - 2, title)
            top -= TITLE_HEIGHT
        canvas.setLineWidth(0.4)
        rows = [*self.head, *self.body]
        rules = list(accumulate((-row.height for row in rows), initial=top))
        for row, y in zip(rows, rules, strict=False):
            self._draw_row(row, y)
        if rows:
            canvas.setStrokeGray(0.45)
            canvas.grid(self.edges, rules)

    def _draw_row(self, row: _Laid, top: float) -> None:
        canvas = self.canv
        if row.shaded:
            canvas.setFillGray(0.9)
            canvas.rect(0, top - row.height, self.width, row.height, stroke=0, fill=1)
            canvas.setFillGray(0)
        text, in_use = canvas.beginText(), None
        for cell, left in zip(row.cells, self.edges, strict=False):
            for index, line in enumerate(cell):
                x, y = left + PAD, top - PAD - self.size * (0.92 + index * LEADING)
                if self._type(line) != in_use:
                    text.setFont(*(in_use := self._type(line)))
                text.setTextOrigin(x, y)
                text.textLine(line.text)
                if line.struck:
                    middle = y + self.size * 0.3
                    canvas.line(x, middle, x + canvas.stringWidth(line.text, *self._type(line)), middle)
        canvas.drawText(text)


class RuledLines(Flowable):
    """Fills what is left of the page with empty rows of a table, and takes no page of its own."""

    def __init__(self, title: str, columns: dict[str, float], *, leaving: float = 0) -> None:
        super().__init__()
        self.title, self.columns, self.leaving = title, columns, leaving
        self.grid: Grid | None = None

    def _with(self, rows: int) -> Grid:
        return Grid(self.title, self.columns, [()] * rows, least_height=HANDWRITING)

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:  # noqa: N803
        gap = self._with(0).spaceBefore
        rows = int((aH - self.leaving - gap - self._with(0).wrap(aW, aH)[1]) // HANDWRITING)
        self.grid = self._with(rows) if rows > 0 else None
        return aW, self.grid.wrap(aW, aH)[1] + gap if self.grid else 0

    def draw(self) -> None:
        if self.grid:
            self.grid.drawOn(self.canv, 0, 0)


def table(title: str, columns: dict[str, float], rows: Iterable[Row], size: float = 8) -> Grid:
    """A table, or "None recorded." if it has no rows, so that no section is silently missing."""
    listed = list(rows)
    return Grid(title, columns, listed, size=size) if listed else note(title, "None recorded.", size)


def note(title: str, text: Cell, size: float = 8) -> Grid:
    return Grid(title, (1,), [(text,)], size=size)


def facts(title: str, known: Iterable[tuple[str, Cell]], size: float = 8) -> Grid:
    """A label and its value on each row. What is not known takes no row."""
    rows = [(Words(label, bold=True), value) for label, value in known if value]
    return Grid(title, (1, 4), rows, size=size) if rows else note(title, "None recorded.", size)


def blocks(
    values: dict[str, Cell], shares: Sequence[float] = (), height: float = 32, size: float = 9
) -> Grid:
    """A row of a form's boxes, each with its caption above what fills it."""
    row = [(Words(caption, bold=True, small=True), *_pieces(value)) for caption, value in values.items()]
    return Grid("", shares or [1] * len(row), [row], size=size, least_height=height)
