"""Patient care on the radio line."""

import pytest

from tests.support.fire import Fire
from tests.support.radio import hear


def heard(line, call_type="cardiac_arrest"):
    return hear(Fire(call_type=call_type), line)["entries"]


@pytest.mark.parametrize(
    ("line", "entry"),
    [
        ("patient contact", {"kind": "benchmark", "name": "patient_contact"}),
        ("Medic 61 has patient contact", {"kind": "benchmark", "name": "patient_contact", "unit": "M61"}),
        ("CPR in progress", {"kind": "cpr", "event": "started"}),
        ("M61 to Command, we have ROSC.", {"kind": "cpr", "event": "pulse", "unit": "M61"}),
        ("M61 transporting to Mercy", {"kind": "transport", "unit": "M61", "hospital": "Mercy"}),
        ("M61 transporting to the hospital", {"kind": "transport", "unit": "M61"}),
        (
            "a7 is transporting 2 minor to county general",
            {"kind": "transport", "unit": "A7", "hospital": "County General", "count": 2, "triage": "minor"},
        ),
    ],
)
def test_a_plain_report_is_recorded(line, entry):
    assert heard(line) == [entry]


@pytest.mark.parametrize(
    "line",
    [
        "no patient contact",
        "M61 do you have ROSC?",
        "M61 not transporting to Mercy",
        "M61 will be transporting to Mercy",
        "M61 transporting to the landing zone",
        "M61 transporting to Mercy mayday mayday",
    ],
)
def test_a_line_that_says_more_is_not_taken_for_one(line):
    assert not {entry["kind"] for entry in heard(line)} & {"benchmark", "cpr", "transport"}


def test_cpr_at_a_fire_is_left_to_the_other_readers():
    assert "cpr" not in {entry["kind"] for entry in heard("E1 CPR in progress", "house_fire")}
