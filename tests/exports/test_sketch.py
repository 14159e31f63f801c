"""The plan in ICS 201, on the board's page and in the report."""

from command_board.incident.plan.symbols import AREA, SYMBOLS
from tests.exports.papers import lacking


def test_each_floor_with_marks_is_printed_with_its_key_its_crews_and_its_mayday(midway):
    assert "Sketch, with north at the top" in midway.text("ics201.pdf")
    for symbol in SYMBOLS.keys() - {AREA}:
        midway.record("plan_mark", mark=symbol, symbol=symbol, level="floor 1", points=[90, 90, 9000, 300])
    midway.record("plan_area", mark="a", place="<b>Loft & 倉", level="floor 2", points=[0, 0, 900, 900])
    midway.record("entry", unit="E77", count=2, place="<b>Loft & 倉", via="side bravo")
    midway.record("mayday", unit="E77")
    drawn = ("<b>Loft & [U+5009] E77 ×2", "MAYDAY E77, last known", "Way in", "Hydrant", "Street")
    for name, title in (("ics201.pdf", "Sketch"), ("board.pdf", "Plan"), ("report.pdf", "Plan")):
        assert lacking(midway.text(name), f"{title}: Floor 1", f"{title}: Floor 2", *drawn) == []
    # The plan goes overleaf, and leaves the board its page.
    assert lacking(midway.pages("board.pdf")[0], "Everyone else", "Plan:") == ["Plan:"]
