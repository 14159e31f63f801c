"""Pages and alerts that were once misread, refused or put on the wrong incident."""

import json
from pathlib import Path

import pytest

from command_board.accounts.models import Department
from command_board.journal.models import Incident
from tests.support.api import Api

FILES = Path(__file__).with_name("misread")
RIGHT = {
    "page-alarm-number": ("77 QUINCE CT", "fire_alarm", "0299", ["E23"]),
    "page-code-als": ("310 DAMSON RD", "medical", "0990", ["E91"]),
    "page-code-vc": ("311 DAMSON RD", "vehicle_collision", "0991", ["E91"]),
    "page-code-struc": ("312 DAMSON RD", "structure_alarm", "0992", ["E91"]),
    "page-loc-is-a-place": ("512 SAVORY LN", "fire_alarm", "512", []),
    "page-respond-to": ("230 BIRCHBARK ST", "building_fire", "", ["E41", "L42"]),
    "page-route-address": ("RT 901 / MEDLAR RD WEST", "vehicle_collision", "0399", ["E31", "X37"]),
    "page-station-alert": ("18 FILBERT ST", "chimney_fire", "0397", ["E31", "E91", "RS9"]),
    "page-text-after-units": ("9 COBNUT DR", "house_fire", "", ["E561", "E564"]),
    "page-two-word-call": ("SORREL AV / RT 902", "vehicle_collision_serious", "1299", ["E123", "X128"]),
    "page-unknown-label": ("66 CHICORY RD", "building_fire", "", ["E44", "E46", "T27"]),
}


@pytest.fixture
def api(chief):
    return Api(chief)


def send(api, name):
    text = next(FILES.glob(f"{name}.*")).read_text("utf-8")
    route, body = ("page", {"text": text}) if name.startswith("page") else ("active911", json.loads(text))
    reply = api.post(f"/dispatch/{route}", body)
    assert reply.status_code == 201, reply.content
    return Incident.objects.get(pk=reply.json()["id"])


def facts(api, incident):
    units = sorted(crew["unit"] for crew in api.get(f"/incidents/{incident.pk}/board").json()["crews"])
    return incident.address, incident.call_type, incident.box, units


@pytest.mark.parametrize("name", RIGHT)
def test_a_page_is_read_right(api, name):
    assert facts(api, send(api, name)) == RIGHT[name]


def test_a_page_does_not_join_an_incident_that_has_no_address(api):
    other = api.start()
    started = send(api, "page-no-address-joins-another-fire")
    assert facts(api, started) == ("14 FENNEL DR", "building_fire", "", ["E16", "E18"])
    assert api.get(f"{other}/board").json()["crews"] == []


def test_two_mutual_aid_calls_are_two_incidents(api):
    calls = [facts(api, send(api, f"alert-two-mutual-aid-calls-{n}")) for n in (1, 2)]
    assert calls == [("20 LOVAGE LN", "", "FC00", ["M149"]), ("900 MALLOW RD", "", "FC00", ["E141"])]


@pytest.mark.parametrize("order", ["12", "21"])
def test_one_fire_in_two_forms_is_one_incident(api, order):
    first, second = (send(api, f"page-one-fire-two-forms-{n}") for n in order)
    assert first == second
    assert facts(api, second) == ("45 ALDER LA", "house_fire", "1298", ["E123", "E131", "E141"])


def test_an_alerts_time_with_no_zone_is_utc(api):
    Department.objects.update_or_create(id=1, defaults={"time_zone": "America/New_York"})
    assert send(api, "alert-time-is-utc").dispatched_at.isoformat() == "2025-03-14T01:37:52+00:00"
