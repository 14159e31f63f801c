"""The member that a MAYDAY's line names is kept as its Who. The lines are model-labelled."""

import pytest

from tests.support.radio import hear, working_fire

NAMED = {
    "mayday l5 ff jones lost on the second floor": "ff jones",
    "MAYDAY MAYDAY L5 FF JONES LOST ON FLOOR 2": "FF JONES",
    "mayday l5 jones lost on the second floor": "jones",
    "mayday t2 jones and diaz are trapped": "jones, diaz",
    "mayday t2 ff jones and ff diaz trapped in the attic": "ff jones, ff diaz",
    "Mayday, this is Captain Lee, Firefighter Dave Jones is missing": "Firefighter Dave Jones",
    "mayday mayday this is lt o'brien e12 basement": "lt o'brien",
    "mayday e12 ff brown is down": "ff brown",
    "Mayday, Engine 12, Okafor, second floor, out of air": "Okafor",
    "mayday e12 my name is okafor": "okafor",
    "Mayday Engine 12, my partner, Ruiz, is down": "Ruiz",
    "Mayday, Engine 12, I can't find Walsh": "Walsh",
    "Mayday Truck 2, Smitty's down": "Smitty",
    "mayday e12 captain hit by the ceiling": "captain",
    "t2 ff jones is trapped": "ff jones",
}
UNNAMED = [
    "mayday e12 firefighter down",
    "mayday e12 ff badly hurt",
    "mayday e12 firefighter stranded on floor 2",
    "mayday e12 firefighter feeling dizzy",
    "mayday e12 ff dwn",
    "mayday e12 1 ff unresp",
    "mayday e12 bookcase fell on me",
    "Mayday. Bookcase fell on me",
    "mayday e12 totally lost",
    "mayday e12 staircase is missing",
    "Mayday, Engine 12, lost in the basement on Maple",
]


@pytest.fixture(scope="module")
def fire():
    return working_fire()


@pytest.mark.parametrize(("text", "who"), [*NAMED.items(), *((text, None) for text in UNNAMED)])
def test_who_is_the_member_named_and_no_other_word(fire, text, who):
    reading = hear(fire, text)
    read = reading["entries"] + [each["entry"] for each in reading["offers"]]
    assert [each.get("who") for each in read if each["kind"] == "mayday"] == [who]
