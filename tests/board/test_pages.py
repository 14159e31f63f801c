from uuid import uuid4

import pytest

from command_board.accounts.models import Department
from command_board.journal.models import Incident
from fireground.entry import Entry
from tests.support.samples import SAMPLES, record_sample
from tests.support.screens import WatchedIncident

pytestmark = pytest.mark.django_db


def pages(fire, entry):
    return [f"/incidents/{fire.id}/{rest}" for rest in ("", "log/", f"log/{entry}/")]


def test_every_page_asks_a_stranger_to_sign_in(client):
    fire = WatchedIncident()
    for path in ["/", *pages(fire, fire.record("mayday"))]:
        assert client.get(path).url.startswith("/accounts/login/")
    assert client.get(f"/live/{fire.id}/board/").status_code == 401


@pytest.mark.parametrize(
    ("who", "status"), [("viewer", 403), ("aide", 403), ("chief", 200), ("supervisor", 200)]
)
def test_everyone_reads_an_open_incident_and_only_commanders_a_closed_one(client, request, who, status):
    client.force_login(request.getfixturevalue(who))
    fire = WatchedIncident()
    paths = pages(fire, fire.record("note", text="hello"))
    assert {client.get(path).status_code for path in paths} == {200}
    fire.record("close")
    assert {client.get(path).status_code for path in paths} == {status}


def test_an_unknown_incident_or_entry_is_not_found(client, chief):
    client.force_login(chief)
    paths = [f"/incidents/{uuid4()}/", f"/live/{uuid4()}/board/", pages(WatchedIncident(), uuid4())[2]]
    assert {client.get(path).status_code for path in paths} == {404}


def test_a_double_tap_starts_one_incident_and_a_viewer_starts_none(client, aide, viewer):
    client.force_login(viewer)
    assert client.post("/").status_code == 403
    client.force_login(aide)
    form = {"id": str(uuid4())}
    assert client.post("/", form).url == client.post("/", form).url == f"/incidents/{form['id']}/"
    assert Incident.objects.count() == 1


def test_a_refused_start_keeps_what_was_typed(client, aide):
    client.force_login(aide)
    reply = client.post("/", {"address": "12 Elm St", "call_type": "volcano"})
    assert reply.status_code == 422
    assert "no call type" in reply.text
    assert 'value="12 Elm St"' in reply.text


def test_times_are_the_departments_and_carry_the_date_after_midnight():
    Department.objects.create(name="Station 9", time_zone="America/New_York")
    fire = WatchedIncident(dispatched_at="2026-03-02T04:50:00Z")
    before = fire.record("note", text="before", at="2026-03-02T04:59:00Z")
    after = fire.record("note", text="after", at="2026-03-02T05:01:00Z")
    assert "<time>23:59</time>" in fire.fragments[f"log-{before}"]["html"]
    assert "<time>Mar 2 00:01</time>" in fire.fragments[f"log-{after}"]["html"]


def test_every_kind_of_entry_opens_from_the_log(client, chief):
    client.force_login(chief)
    fire = WatchedIncident()
    named = {"@entry": fire.record("entry", unit="E91"), "@mayday": fire.record("mayday")}
    for kind in SAMPLES:
        if Entry.kinds[kind].correctable:
            assert "Correct it" in client.get(pages(fire, record_sample(fire, kind, named))[2]).text


def drawn_places(fire):
    rows = (each["html"] for each in fire.fragments.values() if "data-hazard" in each["html"])
    return {html.split('data-place="')[1].split('"')[0] for html in rows}


def test_a_call_with_no_building_gets_zones():
    fire = WatchedIncident(call_type="vehicle_collision")
    assert drawn_places(fire) == {"hot zone", "warm zone"}


def test_a_high_rise_shows_only_the_floors_in_play():
    fire = WatchedIncident()
    fire.record("size_up", stories=30)
    fire.record("benchmark", name="fire_located", place="floor 17")
    fire.record("entry", unit="T1", place="floor 25")
    floors = {f"floor {number}" for number in (1, 15, 16, 17, 18, 25)}
    stairs = {"attack stair", "evacuation stair"}
    assert drawn_places(fire) == {"roof", "basement", *floors, *stairs}


@pytest.mark.parametrize("place", [None, "side alpha", "Mrs Lee's sunroom"])
def test_a_crew_inside_is_drawn_in_the_hazard_zone_whatever_its_place(place):
    fire = WatchedIncident()
    fire.record("entry", unit="E91", count=2, place=place)
    (tile,) = (each for name, each in fire.fragments.items() if name.startswith("tile-"))
    levels = (each["html"] for each in fire.fragments.values() if each["slot"] == "hazard-zone")
    assert any(f'data-slot="{tile["slot"]}"' in html for html in levels)


def test_a_tablet_can_keep_a_blank_of_each_page_and_of_no_other(client, chief):
    client.force_login(chief)
    for screen in ("board", "door", "staging", "division"):
        assert f'0000/{screen}/"' in client.get(f"/device/blank/?screen={screen}").text
    assert client.get("/device/blank/?screen=roof").status_code == 404
