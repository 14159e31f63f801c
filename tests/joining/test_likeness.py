import pytest

from command_board.incident.joining.likeness import Likeness
from tests.support.fire import Fire


def shared(ours, theirs):
    return Likeness.of(Fire(**ours).sheets()).shared_with(Likeness.of(Fire(**theirs).sheets()))


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("1200 Bethel Road", "1200 BETHEL RD."),
        ("1200 Bethel", "1200 Bethel Rd, Finksburg, MD 21048"),
        ("14 North Main Street", "14 Main St Apt 2"),
        ("14 Main St #3", "14 main st westminster"),
        ("9 Third Avenue", "9 3rd Ave"),
        ("5 Saint Mark's Place", "5 St. Marks Pl"),
        ("Main St & Oak Ave", "Oak Avenue at Main Street"),
        ("7 Peña Ct", "7 Pena Court"),
        ("30 Green Mill Rd", "30 Greenmill Road"),
        ("14 North St", "14 North Street"),
    ],
)
def test_one_address_however_it_is_spelt(ours, theirs):
    assert shared({"address": ours}, {"address": theirs}) == ("same address",)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (None, None),
        (None, "14 Main St"),
        ("Unknown", "unknown"),
        ("?", "?"),
        ("14 Main St", "41 Main St"),
        ("14 N Main St", "14 S Main St"),
        ("14 Oak St", "14 Oak Ave"),
    ],
)
def test_other_and_missing_addresses_are_no_match(ours, theirs):
    assert shared({"address": ours}, {"address": theirs}) == ()


def test_a_number_matches_whatever_its_punctuation():
    assert shared({"number": "26-00417"}, {"number": "#26 417"}) == ("same number",)
    assert shared({"number": "26-00417"}, {"number": "26-00418"}) == ()


def test_a_drill_matches_nothing():
    assert shared({"address": "14 Main St", "drill": True}, {"address": "14 Main St"}) == ()
