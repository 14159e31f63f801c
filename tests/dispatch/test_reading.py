from pathlib import Path

import pytest

from command_board.dispatch.pages import read_any
from command_board.dispatch.reading.evidence import Evidence
from command_board.profiles.catalog import profile_named
from fireground.details import Calls

CARROLL = Evidence(profile_named("carroll"))
LINES = Path(__file__).with_name("pages.txt").read_text("utf-8").splitlines()


@pytest.mark.parametrize("line", [line for line in LINES if line and not line.startswith("#")])
def test_a_page_in_a_countys_own_shape(line):
    text, _, right = line.partition(" =>")
    [page] = read_any(text.replace(r"\n", "\n"), CARROLL)
    units = " ".join(unit.replace(" ", "_") for unit in page.units)
    assert [page.address, page.call_type or "", page.box, units] == [
        each.strip() for each in right.split("|")
    ]


def test_each_call_type_is_read_by_its_own_words():
    for key, kind in CARROLL.profile[Calls].types.items():
        [page] = read_any(f"CT:{kind.label.upper()} 12 SAGE RD BOX:1 DUE:E1", CARROLL)
        assert (page.call_type, page.address) == (key, "12 SAGE RD")


def test_the_roster_vouches_for_units_with_no_known_prefix():
    text = "HOUSE FIRE;12 SAGE RD;Q7;422,412;9917"
    assert read_any(text, CARROLL)[0].units == ()
    assert read_any(text, Evidence(CARROLL.profile, frozenset({"Q7", "422", "412"})))[0].units == (
        "Q7",
        "422",
        "412",
    )


@pytest.mark.parametrize(
    ("page", "between"),
    [
        ("HF;{} SAGE RD;E1", "\n"),
        ("RESPOND TO: {} SAGE RD\nFOR A: FALL\nTRUCKS: E1", "\n"),
        ("(Station 04 ALERT!! (2500090{0}))\nFALL\n0397\nE1\n{0} SAGE RD", "\n"),
        ("FALL\n{} SAGE RD\nE1", "\n\n"),
    ],
)
def test_two_pages_in_one_paste_stay_two(page, between):
    pages = read_any(between.join(page.format(house) for house in (1, 2)), CARROLL)
    assert [(each.address, each.units) for each in pages] == [("1 SAGE RD", ("E1",)), ("2 SAGE RD", ("E1",))]


def test_a_page_keeps_its_coordinates_only_where_their_sign_is_plain():
    text = "CALL: Fall ADDR: 1 Sage Rd GPS: 39.57512, {}76.99581 UNITS: M1"
    assert [read_any(text.format(sign), CARROLL)[0].position for sign in ("-", "")] == [
        (39.57512, -76.99581),
        None,
    ]
