import re

import pytest

from command_board.engine.profile_toml import ProfileError, read_profile
from tests.support.fire import Fire


@pytest.mark.parametrize(
    ("toml", "named"),
    [
        ("[about", "not valid TOML"),
        ("[abuot]", "abuot: a profile has no such section"),
        ("about = 3", "about:"),
        ("[accountability]\nwork_cycle = 20", "accountability.work_cycle: there is no such setting"),
        ("[accountability]\ntwo_out = 'two'", "accountability.two_out:"),
        ("[accountability]\ntwo_out = true", "accountability.two_out:"),
        ("[accountability]\ntwo_out = -2", "two_out must be from"),
        ("[accountability]\nwork_cycle_minutes = 0", "work_cycle_minutes must be from"),
        ("[calls]\nreminder_minutes = 0", "reminder_minutes must be from"),
        ("[calls]\nreminder_minutes = 9999999999999", "reminder_minutes must be from"),
        ("[calls]\nreminder_minutes = 1979-05-27", "calls.reminder_minutes:"),
        ("[calls.types.barn]\nstaffing = 9", "calls.types.barn.label:"),
        ("[calls.types.barn]\nlabel = 'Barn'\nnature = 'hay'", "calls.types.barn.nature:"),
        ("[calls.types.barn]\nlabel = 'Barn'\nstafing = 9", "calls.types.barn.stafing: there is no such"),
        ("[requests.packages.rid]\nlabel = 'RID'\nneeds = { engine = 1.5 }", "packages.rid.needs.engine:"),
        ("[buildings]\nconstruction = ['wood']", "buildings.construction"),
    ],
)
def test_a_mistake_in_a_profile_names_its_key(toml, named):
    with pytest.raises(ProfileError, match=re.escape(named)):
        read_profile(toml)


def test_the_rules_take_their_intervals_and_words_from_the_profile():
    fire = Fire(toml="[accountability]\nwork_cycle_minutes = 10\npar_interval_minutes = 20\nric_word = 'RIT'")
    fire.record("5:00", "entry", unit="E91", count=2)
    fire.record("6:00", "assign", unit="T2", task="ric", count=2)
    assert fire.stands("work_cycle", "14:59", "15:00") == ["15:00"]
    assert fire.stands("par_due", "24:59", "25:00") == ["25:00"]
    assert fire.alerts()["ric_short"].text.startswith("RIT")
