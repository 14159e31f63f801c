"""A call for help without the word MAYDAY is offered as one. The lines are model-labelled."""

import pytest

from tests.support.radio import REASSURING, hear, working_fire

CALLS = {
    "Engine 12, I'm stuck, something's on my legs, I can't move": "E12",
    "Truck 2, we're cut off, the stairs are gone": "T2",
    "E12 my partner just went through the floor": "E12",
    "T2 I can't find my way out": "T2",
    "firefighter down second floor": None,
    "man down man down side charlie": None,
    "E12 we're off the line and turned around": "E12",
    "truck 2 tangled up in wires, bell's ringing": "T2",
    "e12 ceiling came down on us": "E12",
    "T2 Miller isn't breathing": "T2",
    "somebody get us out of here": None,
    "E12 I'm sucking my mask, got nothing left": "E12",
    "PASS alarm sounding on floor 2, nobody answering": None,
    "T2 we're burning up in here, get a ladder to this window": "T2",
    "Engine 12, I can't account for my nozzleman": "E12",
    "E12 send the RIT": "E12",
    "T2 has a guy hanging out the window, needs a ladder now": "T2",
    "E12 got knocked down by the hose": "E12",
    "T2 we left a guy on the line": "T2",
    "E12 I can't feel my legs": "E12",
    "Engine 12, we've lost the hose and can't see a thing": "E12",
    "T2 the bookcase is on top of me": "T2",
    "E12 Kowalski's collapsed": "E12",
    "Truck 2 needs help now, second floor": "T2",
    "E12 in the basement, floor let go": "E12",
    "T2 vibralert going, don't know where the stairs are": "T2",
    "one of ours is unconscious at the front door": None,
    "E12 fire's behind us, can't get back": "E12",
    "t2 jumping": "T2",
    "we've got a fireman in the hole": None,
    "help help help": None,
    "t2 serching, I fell and brok my leg": "T2",
}
NO_CALLS = [
    "T2 has one victim, unconscious",
    "E54 needs help with the fan",
    "E12 is clear of the collapse zone",
    "E54 the gas is cut off",
    "T2 has a victim who is not breathing",
    "E12 has 2 rooms burned out",
    "E12 we cut off the fire at the stairs",
    "T2 nobody fell",
    "t2 serching bedroms",
    "E54 we are swapping a flat tyre",
    "Command to E54, send the RIT to side Charlie",
    "PAR complete once we hear from Truck 2",
]


@pytest.fixture(scope="module")
def fire():
    return working_fire()


@pytest.mark.parametrize(("text", "unit"), CALLS.items())
def test_a_call_for_help_offers_a_mayday_first_and_makes_nobody_safer(fire, text, unit):
    reading = hear(fire, text)
    offer = reading["offers"][0]["entry"]
    assert (offer["kind"], offer.get("unit")) == ("mayday", unit)
    assert not {entry["kind"] for entry in reading["entries"]} & REASSURING


@pytest.mark.parametrize("text", NO_CALLS)
def test_the_same_words_of_something_else_offer_none(fire, text):
    assert "mayday" not in [each["entry"]["kind"] for each in hear(fire, text)["offers"]]
