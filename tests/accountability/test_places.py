import pytest
from hypothesis import given
from hypothesis import strategies as st

from accountability.rules.places import canonical_place
from tests.support.fire import Fire
from tests.support.strategies import seeded

CARROLL = Fire().profile
SPELLINGS = {
    "floor 2": ["Floor 2", "2nd floor", "the second floor", "fl. 02", "floor #2", "floor-2", "Division 2"],
    "floor 12": ["12th floor", "floor twelve"],
    "basement": ["Basement", "the cellar", "BSMT"],
    "attic": ["ATTIC"],
    "roof": ["the roof"],
    "side alpha": ["Side A", "alpha", "a-side", "side_alpha"],
    "side charlie": ["Charlie side"],
    "exposure bravo": ["Exposure B", "bravo exposure"],
    "exposure delta": ["exp d"],
    "exposure delta 1": ["Exposure D1", "exposure d-1", "Delta 1 exposure"],
}


@pytest.mark.parametrize("place", SPELLINGS)
def test_every_way_to_say_a_place_is_that_place_and_no_other(place):
    assert {canonical_place(text, CARROLL) for text in (place, *SPELLINGS[place])} == {place}


@pytest.mark.parametrize("text", ["Rear stairwell", "floor -1", "Floor 2 bathroom", "floor 2.5", "A"])
def test_any_other_place_is_kept_as_typed(text):
    assert canonical_place(text, CARROLL) == text


@seeded(100)
@given(st.lists(st.sampled_from(["the", "floor", "side", "exp", "d", "2nd", "0", " ", "-"])).map("".join))
def test_a_place_read_off_the_board_is_the_same_place(typed):
    place = canonical_place(typed, CARROLL)
    assert canonical_place(place, CARROLL) == place
