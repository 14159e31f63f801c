from datetime import datetime
from uuid import uuid4

import pytest
from django.utils import timezone

from tests.support.api import refusal


def test_an_incident_needs_nothing_to_start(api):
    board = api.get(f"{api.start()}/board").json()
    assert not any([*board.pop("staging").values(), board.pop("water")["gallons_on_wheels"]])
    assert board | {"next_reminder_at": None} == {
        "seq": 0,
        "closed": False,
        "address": None,
        "latitude": None,
        "longitude": None,
        "mode": None,
        "command": None,
        "inside": 0,
        "complex": False,
        "next_reminder_at": None,
        "crews": [],
        "par": None,
        "maydays": [],
        "requests": [],
        "alarm_level": 1,
        "first_alarm": {"needs": {}, "outstanding": {}},
        "notifications": [],
        "staffing": {"required": None, "responding": 0},
        "alerts": [],
    }


def test_starting_the_same_id_again_starts_nothing(api):
    sent = {"id": str(uuid4()), "address": "1200 Bethel Rd"}
    first, again = api.post("/incidents", sent), api.post("/incidents", sent | {"address": "Elsewhere"})
    assert (first.status_code, again.status_code) == (201, 200)
    assert api.get("/incidents").json()["items"] == [first.json()] == [again.json()]


def test_incidents_are_listed_newest_first_a_page_at_a_time(api):
    for day in "2413":
        api.start(number=day, dispatched_at=f"2025-03-0{day}T03:00:00Z")
    assert [item["number"] for item in api.get("/incidents", limit=2, offset=1).json()["items"]] == ["3", "2"]


def test_the_list_follows_corrected_details_and_a_close(api, incident):
    api.record(incident, "details", address="12 Main St")
    api.record(incident, "close")
    [item] = api.get("/incidents").json()["items"]
    assert (item["address"], item["closed"]) == ("12 Main St", True)


def test_a_dispatch_time_in_the_future_is_the_time_of_receipt(api):
    started = api.post("/incidents", {"dispatched_at": "9999-12-31T23:59:59-12:00"}).json()
    assert datetime.fromisoformat(started["dispatched_at"]) <= timezone.now()


@pytest.mark.parametrize(
    "sent",
    [
        {"profile": "../carroll"},
        {"call_type": "dragon"},
        {"hydrants": "no"},
        {"id": "7"},
        {"number": 7},
        {"address": "x" * 4001},
        {"dispatched_at": "2025-03-01T03:00:00"},
        {"adress": "12 Main St"},
    ],
    ids=lambda sent: next(iter(sent)),
)
def test_a_bad_detail_is_named_and_starts_nothing(api, sent):
    reply = api.post("/incidents", sent)
    assert (refusal(reply)[0], [reply.json()["field"]]) == (422, list(sent))
    assert api.get("/incidents").json()["items"] == []
