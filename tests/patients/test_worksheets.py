"""What each kind of call starts with, and what it gains as events call for it."""

import pytest

from command_board.review.findings import findings
from fireground.screen import BOARD
from tests.support.fire import Fire, moment


def shown(fire, slot):
    fragments = (each for each in BOARD.fragments(fire.sheets()) if each.slot == slot)
    return [each.context.get("place", each.id) for each in fragments if each.context.get("drawn", True)]


def posts(fire):
    drawn = (name for slot in ("standby-post", "relief-posts", "side-buttons") for name in shown(fire, slot))
    return [name.removeprefix("post-") for name in drawn]


@pytest.mark.parametrize(
    ("profile", "call_type"), [("carroll", "cardiac_arrest"), ("generic", "medical"), ("arcadia", "medical")]
)
def test_a_medical_call_has_no_hot_zone_ric_or_water(profile, call_type):
    call = Fire(profile=profile, call_type=call_type)
    assert (shown(call, "hazard-zone"), shown(call, "building"), posts(call)) == ([], [], [])
    assert shown(call, "benchmarks") == ["benchmark-patient_contact", "benchmark-als_at_patient"]
    assert shown(call, "patients") == ["cpr", "transport"]


@pytest.mark.parametrize(
    ("call_type", "patients", "wanted"),
    [
        ("vehicle_collision", ["patient-counts", "extrication", "transport"], []),
        ("multi_casualty", ["patient-counts", "transport"], ["rehab"]),
        ("brush_fire", [], ["rehab", "water-button"]),
        ("hazmat", ["patient-counts", "transport"], ["standby", "on-deck", "rehab", "water-button"]),
        ("house_fire", [], ["standby", "on-deck", "recycle", "rehab", "water-button"]),
    ],
)
def test_each_call_has_its_own_worksheet(call_type, patients, wanted):
    call = Fire(profile="generic", call_type=call_type)
    assert (shown(call, "patients"), posts(call)) == (patients, wanted)


@pytest.mark.parametrize("place", [None, "floor 2", "Patient care"])
def test_anyone_inside_at_a_medical_call_is_drawn_and_brings_the_ric_back(place):
    call = Fire(call_type="cardiac_arrest")
    call.record("3:00", "entry", unit="E1", count=2, place=place)
    assert (shown(call, "hazard-zone"), posts(call)) == ([place or ""], ["standby"])


@pytest.mark.parametrize(("task", "post"), [("ric", "standby"), ("recycle", "recycle"), ("rehab", "rehab")])
def test_a_post_that_holds_a_crew_is_always_drawn(task, post):
    call = Fire(call_type="cardiac_arrest")
    call.record("3:00", "assign", unit="E1", task=task)
    assert posts(call) == [post]


def test_a_medical_call_that_proves_to_be_a_fire_gets_the_building_and_keeps_its_cpr_clock():
    call = Fire(call_type="cardiac_arrest")
    call.record("3:00", "cpr", event="started")
    call.record("4:00", "details", call_type="house_fire")
    assert "floor 1" in shown(call, "hazard-zone")
    assert shown(call, "patients") == ["cpr"]


def test_the_review_times_a_medical_call_by_its_own_benchmarks():
    call = Fire(call_type="cardiac_arrest")
    call.record("5:00", "status", unit="M1", status="on_scene")
    call.record("6:00", "benchmark", name="patient_contact")
    call.record("7:00", "cpr", event="started")
    times = [(each.label, each.at) for each in findings(call.ledger, call.now).times]
    assert times == [
        ("First arrival", moment("5:00")),
        ("Patient contact", moment("6:00")),
        ("ALS at patient", None),
        ("CPR started", moment("7:00")),
    ]


@pytest.mark.parametrize("call_type", ["house_fire", "medical", "vehicle_collision", "hazmat"])
def test_any_call_gets_every_triage_count_once_one_is_given(call_type):
    call = Fire(call_type=call_type)
    assert shown(call, "triage") == ["triage-counts"]
    call.record("3:00", "patient_count", category="delayed", count=4)
    (counts,) = (each for each in BOARD.fragments(call.sheets()) if each.id == "patient-counts")
    wanted = {"patients": 4, "immediate": None, "delayed": 4, "minor": None, "deceased": None}
    assert {name: count for name, count, _ in counts.context["cells"]}.items() >= wanted.items()
