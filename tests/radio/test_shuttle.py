"""A tanker's trips, from the radio line. The lines are model-labelled."""

import pytest

from tests.support.radio import hear, working_fire


@pytest.fixture(scope="module")
def fire():
    fire = working_fire()
    fire.record("6:30", "status", unit="TT21", status="on_scene")
    fire.record("6:30", "status", unit="TT4", status="responding")
    fire.record("6:30", "tanker", unit="E61", move="joins")
    return fire


@pytest.mark.parametrize(
    ("text", "unit", "move"),
    [
        ("tt21 leaving for the fill site", "TT21", "departs"),
        ("Tanker 21 to command, we're empty, heading to the fill site", "TT21", "departs"),
        ("tanker 21 en route to fill site 2", "TT21", "departs"),
        ("tt21 going to refill", "TT21", "departs"),
        ("tt21 leaving the dump site 2 min ago", "TT21", "departs"),
        ("e61 heading to the fill site", "E61", "departs"),
        ("tt21 back at the dump site", "TT21", "returns"),
        ("Tanker 21 is back full", "TT21", "returns"),
        ("e54 joining the shuttle", "E54", "joins"),
        ("tt21 out of the shuttle", "TT21", "leaves"),
    ],
)
def test_a_whole_report_is_recorded_and_nothing_beside_it(fire, text, unit, move):
    reading = hear(fire, text)
    assert [(each["kind"], each["unit"], each["move"]) for each in reading["entries"]] == [
        ("tanker", unit, move)
    ]
    assert reading["offers"] == []


@pytest.mark.parametrize(
    ("text", "move"),
    [
        ("tt21 returning full", "returns"),
        ("tt21 returning from the fill site", "returns"),
        ("tt21 full and heading back", "returns"),
        ("tt21 leaving for the fill site, we have a soft tire", "departs"),
        ("tt21 will be leaving for the fill site", "departs"),
        ("tt4 en route to the fill site", "departs"),
    ],
)
def test_a_looser_one_is_offered_and_releases_nobody(fire, text, move):
    reading = hear(fire, text)
    assert [each["kind"] for each in reading["entries"]] == ["note"]
    assert [each["entry"].get("move") for each in reading["offers"]] == [move]


@pytest.mark.parametrize(
    "text",
    [
        "tt21 is not leaving for the fill site",
        "tt21 leaving for the fill site?",
        "Command to Tanker 21, head to the fill site",
        "e54 heading to the fill site",
        "tt21 returning to quarters",
    ],
)
def test_a_denial_an_order_or_a_pumping_engine_is_no_trip(fire, text):
    reading = hear(fire, text)
    read = reading["entries"] + [each["entry"] for each in reading["offers"]]
    assert "tanker" not in {each["kind"] for each in read}


def test_a_pump_operators_tank_is_not_a_crews_air(fire):
    def air(text):
        return [each["air"] for each in hear(fire, text)["entries"] if "air" in each]

    assert air("Engine 54, we're down to a quarter tank") == []
    assert air("Engine 12, we're down to a quarter tank") == [25]
