import pytest

from command_board.dispatch.pages import read_pages
from command_board.journal.models import Entry, Incident
from command_board.profiles.catalog import profile_named
from tests.support.api import Api, refusal

FIRST = "[Co 4] [!] CT:HF 88 TEST LN NORTH BOX:0412 DUE:E41 TO3 AE72 [7]"
SECOND = "[Co 4] [!] CT:HF 88 Test Lane North BOX:412 DUE:E41 TT6 [8]"
ALERT = {
    "id": 5501,
    "address": "88 Test Ln",
    "unit": "2B",
    "city": "Testville",
    "units": "E41 TO3",
    "cad_code": "F25-0099",
    "description": "House Fire",
    "map_code": "0412",
    "latitude": 39.5,
    "place": None,
    "sent": "1740816000",
    "responses": [{"device": 1}],
}


@pytest.fixture
def api(chief):
    return Api(chief)


def page(api, text):
    return api.post("/dispatch/page", {"text": text})


def alert(api, **changes):
    return api.post("/dispatch/active911", {"message": {"alert": ALERT | changes}})


def crews(api, reply):
    board = api.get(f"/incidents/{reply.json()['id']}/board").json()
    return {crew["unit"]: (crew["type"], crew["status"]) for crew in board["crews"]}


@pytest.mark.parametrize(
    ("text", "call_type", "address", "units"),
    [
        (FIRST, "house_fire", "88 TEST LN NORTH", ("E41", "TW3", "AE72")),
        ("ct: chim 5 Elm St\nbox: 1\ndue: e1,t49-1", "chimney_fire", "5 Elm St", ("E1", "T49-1")),
        ("CT:MA RT 30 / MAIN ST DUE:TT6 14:05", None, "RT 30 / MAIN ST", ("TT6",)),
        ("CT:SICK PERSON 9 OAK ST DUE:M99 57", "medical", "9 OAK ST", ("M99", "57")),
        ("CT:BRUSH FIRE OLD MILL RD DUE:Brush 45 Engine 1", "brush_fire", "OLD MILL RD", ("BR45", "E1")),
        (
            "CALL: Structure fire; ADDR: 1 A St; UNITS: Adams Engine 1, L2",
            "building_fire",
            "1 A St",
            ("Adams Engine 1", "L2"),
        ),
    ],
)
def test_a_page_gives_its_call_address_and_units(text, call_type, address, units):
    [read] = read_pages(text, profile_named("carroll"))
    assert (read.call_type, read.address, read.units) == (call_type, address, units)


def test_a_later_page_adds_its_units_and_sets_none_back(api):
    first = page(api, FIRST)
    api.record(f"/incidents/{first.json()['id']}", "status", unit="E41", status="on_scene")
    assert page(api, SECOND).json() == {"id": first.json()["id"], "started": False, "added": ["TT6"]}
    assert crews(api, first) == {
        "E41": ("engine", "on_scene"),
        "TW3": ("truck", "dispatched"),
        "AE72": ("engine", "dispatched"),
        "TT6": ("tanker", "dispatched"),
    }


def test_another_box_or_address_is_another_incident(api):
    page(api, "\n".join([FIRST, FIRST.replace("0412", "0999"), FIRST.replace("88", "90")]))
    assert Incident.objects.count() == 3


def test_a_repeat_changes_nothing_but_a_rekindle_is_a_new_incident(api):
    incident = page(api, FIRST).json()["id"]
    api.record(f"/incidents/{incident}", "close")
    entries = Entry.objects.count()
    assert page(api, FIRST.replace("Co 4", "Co 9")).status_code == 200
    assert Entry.objects.count() == entries
    assert page(api, FIRST.replace("[7]", "[19]")).json()["started"]


def test_a_paste_opens_the_board_and_a_bad_one_keeps_its_text(client, aide):
    client.force_login(aide)
    refused = client.post("/dispatch/", {"text": f"{FIRST}\nCT:HF"})
    assert (refused.status_code, Incident.objects.count()) == (422, 0)
    assert FIRST in refused.text
    assert client.post("/dispatch/", {"text": FIRST}).url == Incident.objects.get().get_absolute_url()


def test_a_page_read_for_a_board_records_nothing_and_says_if_it_is_for_another(api):
    incident = api.start(address="9 Oak St")
    reading = api.post(f"{incident}/page", {"text": SECOND}).json()
    assert [entry["unit"] for entry in reading["entries"] if "unit" in entry] == ["E41", "TT6"]
    assert reading["other_address"] == "88 Test Lane North"
    assert not Entry.objects.exists()


def test_an_alert_starts_an_incident_once_and_grows_it(api):
    assert alert(api).status_code == 201
    fire, entries = Incident.objects.get(), Entry.objects.count()
    assert (fire.number, fire.address, fire.box, fire.call_type) == (
        "F25-0099",
        "88 Test Ln #2B",
        "0412",
        "house_fire",
    )
    assert fire.dispatched_at.isoformat() == "2025-03-01T08:00:00+00:00"
    assert (alert(api).status_code, Entry.objects.count()) == (200, entries)
    assert alert(api, units="E41,TO3,M9", address="90 Test Ln").json()["added"] == ["M9"]
    assert alert(api, id=5502, units="TT6", sent=1740816600).json()["added"] == ["TT6"]
    assert Incident.objects.count() == 1


@pytest.mark.parametrize("sent", ["", "0", "yesterday", "03/04/2025 10:00", "9999-12-31 23:59-11:00"])
def test_an_alert_is_never_refused_for_its_time(api, sent):
    assert alert(api, sent=sent).status_code == 201


@pytest.mark.parametrize("body", [{}, {"message": "x"}, {"message": {"alert": {"address": {"a": 1}}}}])
def test_what_is_no_alert_is_a_422(api, body):
    assert refusal(api.post("/dispatch/active911", body)) == (422, "invalid_field")


def test_dispatch_needs_a_token_that_may_record(viewer):
    assert refusal(alert(Api())) == (401, "unauthorized")
    assert refusal(alert(Api(viewer))) == refusal(page(Api(viewer), FIRST)) == (403, "forbidden")


def test_a_renamed_unit_is_still_known_by_its_old_call_sign(api):
    first = page(api, FIRST)
    incident = f"/incidents/{first.json()['id']}"
    api.record(incident, "status", unit="E41", status="on_scene")
    api.record(incident, "rename", unit="E41", to="E42")
    assert page(api, SECOND).json()["added"] == ["TT6"]
    assert crews(api, first)["E42"] == ("engine", "on_scene")
    assert api.get(f"{incident}/roster").json()["renamed"] == ["E41"]
    assert "E41" in [each["unit"] for each in api.get(f"{api.start()}/elsewhere").json()["items"]]
