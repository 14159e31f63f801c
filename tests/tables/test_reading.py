import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from command_board.rosters.columns import ALL, APPARATUS
from command_board.tables.columns import recognise
from command_board.tables.files import read_tables
from command_board.web.limits import LARGEST_IMPORT
from fireground.refusals import RefusedError, TooLargeError
from tests.support.files import rows_of, separated, workbook

CLEAN = 'Name,ID,Teams\nJosé Muñoz,0412,"Hazmat, Dive"\nPat O’Brien,77,ATR\n'


def read(content, encoding=""):
    data = content if isinstance(content, bytes) else content.encode()
    [table] = read_tables(io.BytesIO(data), ALL, encoding)
    return table


def members(table):
    rows = table.rows(recognise(table.headings, [column for column in ALL if column not in APPARATUS]))
    return [[row[key] for key in ("name", "member_id", "teams")] for row in rows]


SAVED = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    **{repr(separator): separated(CLEAN, separator) for separator in ";\t|"},
    "sep line": "sep=;\n" + separated(CLEAN, ";"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "title": "Members\nStation 9, as of March 1, 2025\n\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n,,\n \n"),
    "headings": CLEAN.replace("Name,ID,Teams", " FULL_NAME , Member No. ,Speical Teams"),
    "header on each page": CLEAN.replace("Pat", "Name,ID,Teams\nPat"),
    "total": CLEAN + "Total,2,\n",
    "kept as text": CLEAN.replace("0412", '="0412"'),
    "odd spaces": CLEAN.replace(" M", "\xa0\u200bM").replace("é", "e\u0301"),
    "workbook": workbook(Sheet=[["Members"], [], *rows_of(CLEAN)[:2], ["Pat O’Brien", 77.0, "ATR"]]),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(form):
    assert members(read(SAVED[form])) == rows_of(CLEAN)[1:]


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Łukasz Wałęsa", "cp1250"),
        ("Jiří Dvořák", "cp1250"),
        ("Иван Петров", "cp1251"),
        ("José Müller", "cp850"),
    ],
)
def test_the_one_code_page_that_spells_words_is_used_and_named(name, page):
    table = read(f"Name,ID\n{name},1\n".encode(page))
    assert table.lines == [(2, [name, "1"])]
    assert "The text was read as" in table.notes[0]


def test_an_unsure_code_page_names_the_row_and_can_be_settled():
    data = "Name,ID\nAl Roe,1\n山田 太郎,2\n".encode("cp932")
    with pytest.raises(RefusedError, match=r"Row 3: .*encoding") as refusal:
        read(data)
    assert refusal.value.field == "encoding"
    assert read(data, "cp932").lines[1] == (3, ["山田 太郎", "2"])


def test_a_single_column_of_names_keeps_its_commas():
    assert read("Members\nName\nRuiz, Ana\nRoe, Al\n").lines == [(3, ["Ruiz, Ana"]), (4, ["Roe, Al"])]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no rows"),
        ("Name,ID\n", "no rows"),
        ("Name,ID\nRuiz, Ana,4\n", "Row 2 has 3 cells"),
        ('Name,ID\n"Al,1\nBo,2\n"Cy",3\n', "Row 2 opens a quotation mark"),
        ("Name,ID\nZoë,1\n".encode() + b"Jos\xe9,2\n", "Row 3 is not valid"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0", "not a CSV"),
        (b"\xd0\xcf\x11\xe0 and so on", "old XLS"),
        (workbook(Sheet=rows_of(CLEAN))[:900], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_what_cannot_be_read_is_refused_with_its_cause(content, cause):
    with pytest.raises(RefusedError, match=cause):
        read(content)


def test_too_large_a_file_or_workbook_is_refused_unread():
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * (LARGEST_IMPORT + 1))
    for content in (b"x" * (LARGEST_IMPORT + 1), bomb.getvalue()):
        with pytest.raises(TooLargeError, match="20 MB"):
            read(content)


@settings(max_examples=150, deadline=None)
@given(st.binary(max_size=60) | st.text('Name,;"\n\r\t1é=', max_size=40).map(str.encode))
def test_any_bytes_give_rows_or_a_sentence(data):
    try:
        outcome = read(data).lines
    except RefusedError as refusal:
        outcome = refusal.message
    assert outcome
