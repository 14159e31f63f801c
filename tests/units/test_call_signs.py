import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from resources.units.call_signs import canonical_call_sign, type_by_prefix
from tests.support.fire import Fire
from tests.support.strategies import seeded

CARROLL = Fire().profile
SPELLINGS = {
    "E91": ["Engine 91", "e-91", "E091", " e 91 ", "ENG. 91", "Engine #91", "E–91", "E91,", "(E91)"],
    "E9": ["engine 9", "E\u200b9", "\uff25\uff19", "E\x079"],
    "E9-1": ["Engine 9-1", "E 9 1", "e09-01"],
    "E1": ["Engine 1"],
    "ET1": ["Engine-Tanker 1", "engine tanker 1", "et01"],
    "TT1": ["Tanker 1"],
    "T1": ["Truck 1"],
    "TW1": ["Tower 1"],
    "L1": ["Ladder 1"],
    "T49-1": ["Truck 49-1", "t49–1", "T49−1", "T49-01", "T49/1"],
    "T491": ["Truck 491"],
    "T49-10": ["truck 49-10"],
    "TW3-B": ["tw3b", "Tower 3 B"],
    "RS6": ["Rescue Squad 6", "rs-6"],
    "M99": ["Medic 99"],
    "A99": ["Ambulance 99"],
    "BR5": ["Brush 5"],
    "C9": ["Chief 9"],
    "BC9": ["Battalion 9", "Battalion Chief 9", "Battalion C9"],
    "U8": ["Utility 8"],
    "Adams Engine 1": ["adams engine 1", "ADAMS E1", "Adams E-01"],
    "York Engine 1": ["york e1"],
    "RIC A": ["ric a", "RIC-A"],
    "Safety": ["safety", "SAFETY."],
}


@pytest.mark.parametrize("unit", SPELLINGS)
def test_every_spelling_of_a_call_sign_is_that_unit_and_no_other(unit):
    assert {canonical_call_sign(text, CARROLL) for text in (unit, *SPELLINGS[unit])} == {unit}


PIECES = ["Engine", "Battalion", "Rescue", "Adams", "E", "T", "TT", "C", "0", "49", " ", "-", ".", "ß", "ǰ"]


@seeded(300)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=6).map("".join))
@example("Engine TT")
@example("TTǰ<")
def test_a_call_sign_read_off_the_board_names_the_same_unit(typed):
    unit = canonical_call_sign(f"{typed}1", CARROLL)
    assert canonical_call_sign(unit, CARROLL) == unit


@seeded(100)
@given(st.sampled_from(["", "Adams ", "York "]), st.sampled_from(["E", "ET", "T", "TT"]), st.integers(1, 999))
def test_the_agency_kind_and_number_all_survive(agency, prefix, number):
    spoken = {"E": "Engine", "ET": "Engine-Tanker", "T": "Truck", "TT": "Tanker"}[prefix]
    written = f"{agency}{spoken} {number}" if agency else f"{prefix}{number}"
    assert canonical_call_sign(f"{agency}{prefix}-0{number}".lower(), CARROLL) == written


@pytest.mark.parametrize("text", ["--", "?", "\u200b"])
def test_punctuation_alone_is_no_call_sign(text):
    with pytest.raises(ValueError, match="needs a letter or a number"):
        canonical_call_sign(text, CARROLL)


@pytest.mark.parametrize(
    ("kind", "units"),
    {
        "engine": ["E91", "Adams Engine 1"],
        "engine_tanker": ["ET24", "Adams Engine-Tanker 1"],
        "truck": ["T2", "TW3", "L5"],
        "rescue_squad": ["RS6"],
        "tanker": ["TT8"],
        "medic": ["M99"],
        "ambulance": ["A99"],
        "brush": ["BR5"],
        "chief": ["C9", "BC101"],
        "utility": ["U8"],
        "other": ["X1", "Safety", "91"],
    }.items(),
)
def test_the_prefix_gives_the_type(kind, units):
    assert {type_by_prefix(unit, CARROLL) for unit in units} == {kind}
