"""Patient counts, the CPR clock and transport."""

from datetime import timedelta

import pytest

from command_board.incident.patients.counts import counts
from command_board.incident.patients.cpr import Cpr
from command_board.incident.patients.transport import Transports
from fireground.refusals import MalformedError
from tests.support.fire import Fire, moment


@pytest.fixture
def call():
    return Fire(call_type="cardiac_arrest")


def trips(call):
    return [(trip.unit, trip.load, trip.hospital) for trip in call.sheets()[Transports].trips]


def test_a_count_logged_by_two_operators_counts_once(call):
    call.record("5:00", "patient_count", category="immediate", count=3)
    call.record("5:05", "patient_count", category="immediate", count=3, by="aide")
    call.record("6:00", "patient_count", category="minor", count=4)
    assert counts(call.sheets()) == {"patients": 7, "immediate": 3, "minor": 4}


def test_victims_with_a_category_are_the_count_until_one_is_given(call):
    call.record("5:00", "victim", count=2, triage="delayed")
    assert counts(call.sheets())["delayed"] == 2
    call.record("6:00", "patient_count", category="delayed", count=1)
    assert counts(call.sheets())["delayed"] == 1


def test_the_cpr_clock_adds_up_its_spells(call):
    for at, event in (("4:00", "started"), ("4:20", "started"), ("10:00", "pulse"), ("12:00", "started")):
        call.record(at, "cpr", event=event)
    cpr = call.sheets()[Cpr]
    assert (cpr.first_at, cpr.since, cpr.earlier) == (moment("4:00"), moment("12:00"), timedelta(minutes=6))


def test_a_shock_logged_twice_is_one_and_starts_a_cycle(call):
    call.record("4:00", "cpr", event="started")
    call.record("6:00", "cpr", event="shock")
    call.record("6:10", "cpr", event="shock", by="aide")
    call.record("8:00", "cpr", event="shock", by="aide")
    assert (len(call.sheets()[Cpr].shocks), call.sheets()[Cpr].cycle_since) == (2, moment("8:00"))


def test_a_status_and_a_transport_of_one_unit_are_one_trip(call):
    call.record("20:00", "status", unit="M1", status="transporting", remark="Mercy")
    call.record("20:10", "transport", unit="M1", triage="immediate", by="aide")
    call.record("31:00", "status", unit="M1", status="at_hospital")
    assert trips(call) == [("M1", "1 immediate", "Mercy")]
    assert call.sheets()[Transports].trips[0].arrived_at == moment("31:00")


def test_another_category_or_tag_is_another_patient_and_a_diversion_takes_them_all(call):
    call.record("20:00", "transport", unit="M1", triage="delayed", tag="7", hospital="Mercy")
    call.record("20:10", "transport", unit="M1", triage="delayed", tag="8")
    call.record("20:20", "transport", unit="M1", triage="minor", count=2, hospital="County")
    assert call.sheets()[Transports].by_hospital() == {"County": 4}
    assert call.crew("M1").status == "transporting"


@pytest.mark.parametrize("between", ["on_scene", "at_hospital"])
@pytest.mark.parametrize(
    "again",
    [
        {"kind": "transport", "hospital": "mercy"},
        {"kind": "status", "status": "transporting", "remark": "mercy"},
    ],
)
def test_a_unit_that_leaves_again_makes_another_trip(call, between, again):
    call.record("20:00", "transport", unit="M1", hospital="Mercy")
    call.record("40:00", "status", unit="M1", status=between)
    call.record("50:00", unit="M1", **again)
    assert call.sheets()[Transports].by_hospital() == {"Mercy": 2}


def test_a_name_is_not_taken_for_a_tag(call):
    with pytest.raises(MalformedError, match="keeps no patient's name"):
        call.record("20:00", "transport", unit="M1", tag="Smith")
