"""The timeline, drawn in black and white: a row for each crew, and the number inside."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta

from reportlab.platypus import Flowable

from command_board.exports.case import Case
from command_board.exports.paper.grid import TITLE_HEIGHT, TITLE_SIZE, table
from command_board.exports.paper.type import BOLD, REGULAR, shortened
from command_board.review.moments import length_in_words
from command_board.review.timeline import STATES, CrewRow, State, Timeline, timeline

ROWS_ON_A_PAGE = 42
NAMES, ROW, NUMBERS, COUNT, AXIS, KEY = 70, 12, 28, 44, 14, 16
TIERS, NUMBER_WIDTH = 3, 11
MOST_TICKS = 7
TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440)
# Each state's grey and thickness, which tell them apart on any printer.
BARS: dict[State, tuple[float, float]] = {
    "responding": (0, 1),
    "staged": (1, 4),
    "outside": (0.85, 8),
    "inside": (0, 9),
    "rehab": (0.5, 8),
    "attached": (1, 8),
    "away": (0.5, 4),
}
URGENT = ("mayday", "evacuation", "hazard")


class Chart(Flowable):
    def __init__(self, case: Case, line: Timeline, crews: Sequence[CrewRow], title: str) -> None:
        super().__init__()
        self.case, self.line, self.crews, self.title = case, line, crews, title
        self.span = max(line.end - line.start, timedelta(minutes=1))
        self.floor = KEY + AXIS
        self.ceiling = self.floor + COUNT + len(crews) * ROW
        self.spaceBefore = 8

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:  # noqa: N803
        self.width, self.height = aW, self.ceiling + NUMBERS + TITLE_HEIGHT
        return self.width, self.height

    def _x(self, moment: datetime) -> float:
        return NAMES + (self.width - NAMES - NUMBER_WIDTH) * ((moment - self.line.start) / self.span)

    def draw(self) -> None:
        self.canv.setFont(BOLD, TITLE_SIZE)
        self.canv.drawString(0, self.height - TITLE_SIZE - 2, self.title)
        self.canv.setLineWidth(0.4)
        self._axis()
        self._number_inside()
        for index, crew in enumerate(self.crews):
            self._crew(crew, self.ceiling - (index + 0.5) * ROW)
        self._key()
        self._markers()

    def _ticks(self) -> Iterator[datetime]:
        steps = (timedelta(minutes=minutes) for minutes in TICK_MINUTES)
        step = next((each for each in steps if self.span / each <= MOST_TICKS), self.span / MOST_TICKS)
        midnight = self.case.local(self.line.start).replace(hour=0, minute=0, second=0, microsecond=0)
        tick = self.line.start + (midnight.astimezone(UTC) - self.line.start) % step
        while tick <= self.line.start + self.span:
            yield tick
            tick += step

    def _axis(self) -> None:
        self.canv.setFont(REGULAR, 7)
        self.canv.line(NAMES, self.floor, self._x(self.line.start + self.span), self.floor)
        for tick in self._ticks():
            self.canv.line(self._x(tick), self.floor, self._x(tick), self.floor - 3)
            self.canv.drawCentredString(self._x(tick), self.floor - 10, self.case.clock(tick, "%H:%M"))

    def _number_inside(self) -> None:
        most = self.line.most_inside
        scale, path, y = (COUNT - 8) / max(most, 1), self.canv.beginPath(), float(self.floor)
        path.moveTo(NAMES, y)
        for at, count in (*self.line.inside, (self.line.end, 0)):
            path.lineTo(self._x(at), y)
            path.lineTo(self._x(at), y := self.floor + count * scale)
        self.canv.setFillGray(0.75)
        self.canv.drawPath(path, fill=1)
        self.canv.setFillGray(0)
        self.canv.drawString(0, self.floor + 16, "Number inside")
        self.canv.drawString(0, self.floor + 7, f"at most {most}")

    def _bar(self, state: State, left: float, right: float, middle: float) -> None:
        grey, thickness = BARS[state]
        self.canv.setFillGray(grey)
        self.canv.rect(left, middle - thickness / 2, right - left, thickness, fill=1)
        self.canv.setFillGray(0)

    def _crew(self, crew: CrewRow, middle: float) -> None:
        self.canv.setFont(BOLD, 7)
        self.canv.drawString(0, middle - 2.5, shortened(crew.unit, BOLD, 7, NAMES))
        for span in crew.spans:
            left, right = self._x(span.start), self._x(span.end)
            self._bar(span.state, left, right, middle)
            if span.state == "inside" and right - left > NUMBER_WIDTH:
                self.canv.setFillGray(1)
                self.canv.drawString(left + 2, middle - 2.5, str(span.people))
                self.canv.setFillGray(0)

    def _key(self) -> None:
        self.canv.setFont(REGULAR, 7)
        x = 0.0
        for state, label in STATES.items():
            self._bar(state, x, x + 16, 6)
            self.canv.drawString(x + 19, 3.5, label)
            x += 32 + self.canv.stringWidth(label, REGULAR, 7)

    def _markers(self) -> None:
        """Draws each marker, with its number from the table below if there is room."""
        free_from = [0.0] * TIERS
        for number, marker in enumerate(self.line.markers, 1):
            x, urgent = self._x(marker.at), marker.kind in URGENT
            tier = next((index for index, free in enumerate(free_from) if free <= x), None)
            top = self.ceiling + 2 + (tier or 0) * 8
            self.canv.setLineWidth(1.3 if urgent else 0.3)
            self.canv.setDash([] if urgent else [2, 2])
            self.canv.line(x, self.floor, x, top)
            if tier is not None:
                free_from[tier] = x + NUMBER_WIDTH
                self.canv.setFont(BOLD if urgent else REGULAR, 7)
                self.canv.drawCentredString(x, top + 1.5, str(number))


def timeline_chart(case: Case) -> Iterator[Flowable]:
    line = timeline(case.ledger, case.now)
    for first in range(0, len(line.crews), ROWS_ON_A_PAGE):
        crews = line.crews[first : first + ROWS_ON_A_PAGE]
        yield Chart(case, line, crews, "Timeline (continued)" if first else "Timeline")
    moments = (
        (number, case.clock(each.at), length_in_words(each.at - case.details.dispatched_at), each.label)
        for number, each in enumerate(line.markers, 1)
    )
    yield table(
        "Timeline: key moments", {"No.": 0.6, "Time": 1.2, "After dispatch": 1.4, "Moment": 7}, moments
    )
