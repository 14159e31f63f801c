from datetime import UTC, datetime, timedelta

import pytest

from command_board.accounts.models import Department
from command_board.journal.models import Incident
from command_board.review.models import Summary
from command_board.review.records import rebuild
from tests.support.fire import DISPATCH

MARCH = {"since": "2025-03-01", "until": "2025-03-31"}


@pytest.fixture(autouse=True)
def _signed_in(client, chief):
    client.force_login(chief)


def quiet_call(store, arrival=4, **details):
    call = store(**details)
    call.record(arrival, "status", unit="E9", status="on_scene")
    call.record(arrival + 5, "close")
    return call


def addresses(client, **query):
    return [each.incident.address for each, _ in client.get("/review/", query).context["found"]]


def test_each_filter_finds_its_incidents(client, store, stored):
    other = store(address="7 Oak St", number="25-0043", dispatched_at=DISPATCH + timedelta(days=2))
    other.record(1, "command", unit="E9")
    other.record(2, "entry", unit="E9", count=2, exception="rescue")
    other.record(3, "close", override="drove off")
    store(address="Still open")
    fire, oak = ["12 Rue Général Leclerc"], ["7 Oak St"]
    wanted = [
        ({}, oak + fire),
        ({"address": "GENERAL rue"}, fire),
        ({"address": "%"}, []),
        ({"number": "#25-0043"}, oak),
        ({"call_type": "house_fire"}, fire),
        ({"commander": "engine 91"}, fire),
        ({"commander": "e9"}, oak),
        ({"commander": "Chief 9"}, fire),
        ({"unit": "tower 3"}, fire),
        ({"unit": "E7"}, []),
        ({"unit": "?!"}, []),
        ({"maydays": "on"}, fire),
        ({"evacuations": "on"}, fire),
        ({"exceptions": "on"}, oak),
        ({"since": "2025-03-02"}, oak),
        ({"until": "2025-03-01"}, fire),
        ({"maydays": "on", "unit": "E9"}, []),
    ]
    assert [(query, addresses(client, **query)) for query, _ in wanted] == wanted


def test_days_are_the_departments(client, store):
    department = Department.current()
    department.time_zone = "America/New_York"
    department.save()
    quiet_call(store, address="Late", dispatched_at=datetime(2025, 3, 2, 4, 59, tzinfo=UTC))
    assert addresses(client, since="2025-03-01", until="2025-03-01") == ["Late"]
    assert addresses(client, since="2025-03-02") == []


def test_pages_keep_the_search(client, store):
    for number in range(27):
        store(address=f"{number} Elm St", dispatched_at=DISPATCH + timedelta(hours=number)).record(1, "close")
    assert "?address=elm&amp;page=2" in client.get("/review/", {"address": "elm"}).text
    assert addresses(client, address="elm", page=2) == ["1 Elm St", "0 Elm St"]


@pytest.mark.parametrize("path", ["/review/", "/review/trends/"])
@pytest.mark.parametrize(
    "query",
    [
        {"since": "March"},
        {"until": "9999-12-31"},
        {"until": "0001-01-01"},
        {"call_type": "\0"},
        MARCH | {"until": "2025-02-01"},
    ],
)
def test_bad_input_gets_a_sentence(client, path, query):
    reply = client.get(path, query)
    assert (reply.status_code, 'class="error"' in reply.text) == (422, True)


def test_incidents_with_no_records_are_not_passed_over_in_silence(client, stored):
    Summary.objects.all().delete()
    assert "rebuild_records" in client.get("/review/").text


def test_trends_give_the_median_and_ninetieth_percentile_and_leave_drills_out(client, store, stored):
    for minutes in (1, 2, 3, 4, 6, 7, 8, 9, 30):
        quiet_call(store, minutes, dispatched_at=DISPATCH + timedelta(days=minutes))
    drill = quiet_call(store, 99)
    Incident.objects.filter(pk=drill.id).update(opening=drill.incident.opening | {"drill": True})
    rebuild(drill.incident)
    reply = client.get("/review/trends/", MARCH)
    trends = reply.context["trends"]
    arrival = trends.times[0]
    assert (trends.whole.incidents, trends.with_mayday, len(trends.parts)) == (10, 1, 31)
    assert (arrival.count, arrival.median, arrival.ninetieth) == (10, 330, 540)
    assert (trends.whole.percent_on_time, dict(trends.commonest)["work_cycle"]) == (33, 1)
    assert "5 min 30 s median" in reply.text
    assert ">Drill<" in client.get("/review/").text


@pytest.mark.parametrize(
    ("query", "grain", "parts"),
    [
        ({"until": "2025-03-09"}, "month", 12),
        ({"since": "2025-01-06", "until": "2025-03-02"}, "week", 8),
        ({"since": "1970-01-01", "until": "2025-03-09"}, "year", 56),
    ],
)
def test_a_period_is_charted_in_parts_that_suit_its_length(client, stored, query, grain, parts):
    trends = client.get("/review/trends/", query).context["trends"]
    assert (trends.grain, len(trends.parts), trends.parts[-1].incidents) == (grain, parts, 1)
