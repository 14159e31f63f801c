"""A neighbour whose name is also an everyday word is never taken for our own crew."""

import pytest

from tests.support.radio import hear, working_fire

NAMES = [
    "Reading",
    "Gap",
    "gap",
    "wind gap",
    "Hope",
    "Progress",
    "Rescue",
    "Front",
    "Story",
    "Ada",
    "bel air",
]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("report", ["Engine 54 going in with 3", "Engine 12 out with 3", "E12 PAR with 3"])
def test_our_crew_is_not_counted_for_certain(name, report):
    assert [each["kind"] for each in hear(working_fire(), f"{name} {report}")["entries"]] == ["note"]


def test_both_crews_are_offered():
    offers = hear(working_fire(), "Progress Engine 54 going in with 3")["offers"]
    assert [(each["entry"]["unit"], each["entry"]["count"]) for each in offers] == [
        ("Progress Engine 54", 3),
        ("E54", 3),
    ]


@pytest.mark.parametrize("lead", ["Command from", "Copy", "ok", "This is", "Command,", "uh"])
def test_a_lead_in_is_no_name(lead):
    entries = hear(working_fire(), f"{lead} Engine 54 going in with 3")["entries"]
    assert [(each["kind"], each["unit"]) for each in entries] == [("entry", "E54")]
