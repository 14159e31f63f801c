"""A floor goes by the department's word for it everywhere, as it does on the drawing."""

import pytest

from tests.support.screens import WatchedIncident

pytestmark = pytest.mark.django_db


def test_the_log_and_the_life_safety_sheets_say_division_where_the_department_does():
    fire = WatchedIncident(profile="schuylkill", call_type="house_fire")
    fire.record("entry", unit="E1", count=3, place="floor 2")
    fire.record("mayday", unit="E1", where="floor 2")
    fire.record("par_start")
    fire.record("evacuate")
    shown = [fragment["html"] for fragment in fire.fragments.values()]
    assert sum("Division 2" in html for html in shown) >= 5
    assert [html for html in shown if "Floor 2" in html] == []
