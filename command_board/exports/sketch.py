"""The plan on paper, in black and white: a drawing for each floor that has marks of its own."""

from collections.abc import Iterator, Sequence

from reportlab.graphics import renderPDF
from reportlab.graphics.shapes import Drawing
from reportlab.graphics.svgpath import SvgPath
from reportlab.lib.colors import black, white
from reportlab.platypus import Flowable

from accountability.crews.places import Areas
from accountability.crews.state import Crews
from command_board.exports.case import Case
from command_board.exports.paper.grid import TITLE_HEIGHT, TITLE_SIZE
from command_board.exports.paper.type import BOLD, REGULAR, shortened, wrap
from command_board.incident.plan.frame import HEIGHT, WIDTH
from command_board.incident.plan.screen import layers
from command_board.incident.plan.sketch import Search, Shape, ground, levels_marked, searches, shapes
from command_board.incident.plan.state import Plan, Point
from command_board.incident.plan.symbols import AREA, SYMBOLS
from fireground.words import phrase

_STREET = 640
_NORTH = "M0-24L11 18L0 10L-11 18Z"
_WIND = "M0 24V-24M-12-10L0-24L12-10"
_KEY_ROW = 13
_TEXT = 7
# Each line's thickness in points, and its dashes, which tell them apart on any printer.
_LINES: dict[str, tuple[float, Sequence[float]]] = {
    "hose": (1.6, ()),
    "supply": (3.5, ()),
    "freehand": (0.5, ()),
    "collapse": (1, (5, 3)),
    "way in": (2, (0.1, 4)),
}


class _Sketch(Flowable):
    """One layer of the plan, with the key to its symbols. Its methods take points on the plan's canvas."""

    def __init__(self, case: Case, title: str, level: str | None, tall: float) -> None:
        super().__init__()
        self.case, self.title, self.level, self.tall = case, title, level, tall
        self.scale = tall / HEIGHT
        self.shapes = sorted(
            (shape for shape in shapes(case.board) if shape.level in (None, level)),
            key=lambda shape: shape.order,
        )
        self.searches = [each for each in searches(case.board) if each.box and each.level in (None, level)]
        self.spaceBefore = 8

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:  # noqa: N803
        self.width, self.height = aW, self.tall + TITLE_HEIGHT
        return self.width, self.height

    def draw(self) -> None:
        self.canv.setFont(BOLD, TITLE_SIZE)
        self.canv.drawString(
            0, self.height - TITLE_SIZE - 2, shortened(self.title, BOLD, TITLE_SIZE, self.width)
        )
        self.canv.setLineCap(1)
        self._draw_ground()
        for shape in self.shapes:
            self._draw_shape(shape)
        for search in self.searches:
            self._draw_search(search)
        for shape in self.shapes:
            self._write_on(shape)
        self._draw_key()

    def _at(self, point: Point) -> Point:
        return point[0] * self.scale, (HEIGHT - point[1]) * self.scale

    def _line(self, points: Sequence[Point], thickness: float, dashes: Sequence[float] = ()) -> None:
        path = self.canv.beginPath()
        path.moveTo(*self._at(points[0]))
        for point in points[1:]:
            path.lineTo(*self._at(point))
        self.canv.setLineWidth(thickness)
        self.canv.setDash(list(dashes))
        self.canv.drawPath(path)
        self.canv.setDash([])

    def _symbol(self, path: str, at: Point, size: float, turned: float = 0, *, solid: bool = False) -> None:
        drawing = Drawing(0, 0)
        # ReportLab closes every part of a path that it fills, so the lines are drawn apart from the fill.
        drawing.add(SvgPath(path, fillColor=black if solid else white, strokeColor=None))
        drawing.add(SvgPath(path, fillColor=None, strokeColor=black, strokeWidth=0.8 / size))
        self.canv.saveState()
        self.canv.translate(*at)
        self.canv.rotate(-turned)
        self.canv.scale(size, -size)
        renderPDF.draw(drawing, self.canv, 0, 0)
        self.canv.restoreState()

    def _words(self, text: str, point: Point, *, centred: bool = True) -> None:
        words = shortened(text, REGULAR, _TEXT, WIDTH * self.scale / 2)
        (x, y), width = self._at(point), self.canv.stringWidth(words, REGULAR, _TEXT)
        self.canv.setFont(REGULAR, _TEXT)
        self.canv.drawString(
            min(max(x - centred * width / 2, 2), WIDTH * self.scale - width - 2), y - 2, words
        )

    def _draw_ground(self) -> None:
        site = ground(self.case.board)
        self.canv.setLineWidth(0.4)
        self.canv.rect(0, 0, WIDTH * self.scale, self.tall)
        self._line([(0, _STREET), (WIDTH, _STREET)], 0.4)
        self._words(f"Street · {site.size}", (10, 684), centred=False)
        self._line([*site.frame.outline, site.frame.outline[0]], 1.6)
        for side in site.sides:
            self._words(side.words, side.at)
        if site.north is not None:
            self._symbol(_NORTH, self._at((962, 38)), self.scale, site.north, solid=True)
            self._words("N", (922, 26))
        if site.downwind is not None:
            self._symbol(_WIND, self._at((36, 62)), self.scale, site.downwind)
        self._words(site.wind, (10, 20), centred=False)

    def _draw_shape(self, shape: Shape) -> None:
        if shape.look.form == "spot":
            self._symbol(
                shape.look.path, self._at(shape.points[0]), 1.2 * self.scale, solid=shape.symbol == "fire"
            )
        else:
            points = shape.box.ring if shape.look.form == "box" else shape.points
            self._line(points, *_LINES.get(shape.symbol, (0.8, ())))

    def _draw_search(self, search: Search) -> None:
        if search.box:
            self._line(search.box.ring, 3)
            self._words(f"{search.who}, last known", (search.box.centre[0], search.box.ring[2][1] - 22))
        if search.way_in:
            self._line(search.way_in, *_LINES["way in"])

    def _write_on(self, shape: Shape) -> None:
        if shape.look.form != "box":
            self._words(shape.words, (shape.points[0][0], shape.points[0][1] + 40))
            return
        board, box = self.case.board, shape.box
        crews = (
            f"{c.unit} ×{c.inside}" for c in board[Crews].inside if board[Areas].same(c.place, shape.place)
        )
        name = phrase(shape.words or shape.look.label, shape.on_fire and "Fire", between=" · ")
        room = max(box.width * self.scale - 4, 2 * _TEXT)
        lines = [
            (font, line)
            for font, text in ((BOLD, name), (REGULAR, ", ".join(crews)))
            for line in wrap(text, font, _TEXT, room)
        ]
        # The table of the hazard zone gives every crew, so words that overflow a small area can be cut.
        fit = max(1, int(box.height * self.scale // (_TEXT + 1)))
        x, y = self._at((box.x, box.y))
        for index, (font, line) in enumerate(lines[:fit], 1):
            self.canv.setFont(font, _TEXT)
            self.canv.drawString(x + 2, y - index * (_TEXT + 1), line + "…" * (index == fit < len(lines)))

    def _draw_key(self) -> None:
        used = {shape.symbol for shape in self.shapes} - {AREA}
        names = [name for name in SYMBOLS if name in used] + ["way in"] * any(s.way_in for s in self.searches)
        row = min(_KEY_ROW, self.tall / (len(names) + 1)) / self.scale
        for index, name in enumerate(names, 1):
            x, y = WIDTH + 16 / self.scale, index * row
            if name in _LINES:
                self._line([(x - 8 / self.scale, y), (x + 8 / self.scale, y)], *_LINES[name])
            else:
                self._symbol(SYMBOLS[name].path, self._at((x, y)), 0.25, solid=name == "fire")
            self.canv.setFont(REGULAR, _TEXT)
            left, middle = self._at((x, y))
            self.canv.drawString(left + 14, middle - 2, SYMBOLS[name].label if name in SYMBOLS else "Way in")


def sketches(case: Case, title: str = "Plan", tall: float = 290) -> Iterator[Flowable]:
    """A drawing for each marked level. There are none if nobody has drawn anything."""
    board = case.board
    if not board[Plan].is_drawn:
        return
    marked = levels_marked(board)
    levels: list[str | None] = [level for level in layers(board) if level in marked]
    for level in levels or [None]:
        yield _Sketch(case, phrase(title, level and case.place(level), between=": "), level, tall)
