"""What people type, and when, survives every export."""

import re
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader
from reportlab.pdfbase.pdfmetrics import stringWidth

from command_board.exports.board_print import write_board
from command_board.exports.case import Case
from command_board.exports.ics.check_in import write_211
from command_board.exports.paper.grid import note
from command_board.exports.paper.pages import print_on
from command_board.exports.paper.stationery import DRILL, Stationery
from command_board.exports.paper.type import REGULAR, printable, wrap
from command_board.exports.report import write_report
from command_board.transfer.exports import EXPORTS
from tests.exports.papers import PDFS, lacking, pages_of
from tests.support.fire import Fire

NAMES = "Łukasz Żółć, Nguyễn Thị Hường, Дмитрий, Νίκος, Şoray Öztürk"
MARKUP = '<b>bold</b> <img src="x.png"/> &amp; </para> (a) \\n'


def test_names_and_markup_print_as_typed_and_no_character_is_dropped(play):
    papers = play("incident")
    papers.record("details", address=MARKUP, number="<i>7")
    for text in (unicodedata.normalize("NFD", NAMES), MARKUP, "李 🔥 א"):
        papers.record("hazard_marked", what=text)
        papers.record("note", unit="E1", text=text)
    for name in ("report.pdf", "ics201.pdf", "ics214.pdf", "ics214-units.pdf", "board.pdf"):
        assert not lacking(papers.text(name), NAMES, MARKUP, "[U+674E] [U+1F525] [U+05D0]"), name


@given(st.text(), st.integers(10, 300))
def test_wrapping_keeps_every_character_inside_its_column(text, width):
    lines = wrap(text, REGULAR, 8, width)
    assert "".join(lines).replace(" ", "") == printable(text, REGULAR).replace(" ", "")
    assert all(stringWidth(line, REGULAR, 8) <= width + 0.01 or len(line) == 1 for line in lines)


def lowest_and_highest(pdf):
    heights = []
    for page in PdfReader(BytesIO(pdf)).pages:
        page.extract_text(visitor_text=lambda text, cm, tm, *_: "x" in text and heights.append(cm[5] + tm[5]))
    return min(heights), max(heights)


def test_a_cell_taller_than_a_page_runs_on_between_the_head_and_the_foot():
    printed = print_on(Stationery("Title"), [note("Note", "x\n" * 300)])
    assert printed.pages > 3
    assert "".join(pages_of(printed.pdf)).count("x") == 300
    low, high = lowest_and_highest(printed.pdf)
    assert 50 <= low < high <= 716


def test_long_text_is_never_clipped(play):
    words = [f"w{number:03}" for number in range(800)]
    long = " ".join(words)
    papers = play("incident")
    papers.record("details", address=long, number="§" * 200)
    papers.record("entry", unit="E1", count=2, place=long, task=long)
    papers.record("mayday", unit="E1", who="\n".join(words))
    papers.record("note", unit="E1", text="¤" * 200)
    for name in PDFS:
        text = papers.text(name)
        assert not lacking(text, *words), name
        assert name in ("board.pdf", "ics211.pdf") or text.count("¤") == 200, name


def test_five_hundred_units_all_print(play):
    fire = Fire()
    for number in range(1, 501):
        fire.record("1:00", "status", unit=f"E{number}", status="responding")
    case = replace(Case.of(play("incident").incident), ledger=fire.ledger)
    for write in (write_report, write_211, write_board):
        assert len(set(re.findall(r"\bE\d+\b", " ".join(pages_of(write(case)))))) == 500


def test_an_empty_incident_exports_and_a_drill_is_marked_on_every_page(play):
    papers = play("incident")
    assert all(papers.get(name).content for name in EXPORTS)
    assert DRILL not in papers.text("report.pdf")
    incident = papers.incident
    incident.opening["drill"] = True
    incident.save()
    papers.record("note", text="line\n" * 200)
    assert all(DRILL in page for name in PDFS for page in papers.pages(name))
    assert papers.rows()[0]["drill"] == "true"
    assert papers.get("neris.json").json()["dispatch"]["comments"] == [{"comment": DRILL}]
    assert 'filename="drill-' in papers.get("log.csv")["Content-Disposition"]


def test_every_export_keeps_the_departments_time_past_midnight_and_a_change_of_clocks(play, settings):
    settings.TIME_ZONE = "Asia/Tokyo"
    papers = play("incident")
    papers.record("details", dispatched_at=datetime(2024, 11, 3, 3, 50, tzinfo=UTC).isoformat())
    for unit, hour in (("E1", 5), ("E2", 6)):
        papers.record("status", unit=unit, status="on_scene", at=f"2024-11-03T0{hour}:30:00Z")
    for name in ("report.pdf", "ics201.pdf", "ics211.pdf", "ics214.pdf"):
        text = papers.text(name)
        assert not lacking(text, "2024-11-02 23:50:00 EDT", "Nov 3 01:30:00 EST"), name
        assert re.search("Nov 3 01:30:00 (?!EST)", text), name
    times = ["2024-11-03T01:30:00-04:00", "2024-11-03T01:30:00-05:00"]
    assert [row["at"] for row in papers.rows()[1:]] == times
    assert [unit["on_scene"] for unit in papers.get("neris.json").json()["unit_responses"]] == times


def test_the_csv_has_every_entry_with_its_strikes(closed):
    rows = closed.rows()
    assert [int(row["seq"]) for row in rows] == list(range(1, closed.incident.seq + 1))
    [slip] = [row for row in rows if row["struck"] == "true"]
    assert (slip["at"], slip["by"]) == ("2025-03-01T03:12:00-05:00", "aide")
    assert (slip["text"], slip["remark"]) == ("Propane tank on side delta", "struck by chief: wrong house")
    assert any("Łukasz Wiśniewski" in row["text"] for row in rows)


@pytest.mark.parametrize("formula", ["=1+1", "+1", "-2+3", "@SUM(A1)", "\uff1d1+1", "\u200b=1+1"])
def test_no_cell_is_read_as_a_formula(play, formula):
    papers = play("incident")
    papers.record("note", text=formula)
    papers.record("assign", unit="E1", task=formula)
    papers.record("note", text='a = b, "c"\nd')
    first, second, plain = papers.rows()
    assert first["text"] == second["task"] == f"'{formula}"
    assert plain["text"] == 'a = b, "c"\nd'


def test_exports_made_at_once_do_not_garble_each_others_font():
    def font_file(_):
        page = PdfReader(BytesIO(print_on(Stationery("Title"), [note("", NAMES)]).pdf)).pages[0]
        fonts = page["/Resources"]["/Font"].values()
        return [font["/FontDescriptor"]["/FontFile2"].get_data() for font in fonts]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(font_file, range(12))) == [font_file(0)] * 12
