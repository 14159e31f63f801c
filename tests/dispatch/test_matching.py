import re

import pytest

from command_board.journal.models import Entry, Incident
from tests.support.api import Api

AT = "CALL: Fall ADDR: {} UNITS: {}"


@pytest.fixture
def api(chief):
    return Api(chief)


def incidents_after(api, *sent):
    for unit, each in enumerate(sent, 1):
        if isinstance(each, str):
            reply = api.post("/dispatch/page", {"text": AT.format(each, f"E{unit}")})
        else:
            reply = api.post("/dispatch/active911", {"alert": {"units": f"E{unit}", **each}})
        assert reply.status_code == 201
    return Incident.objects.count()


@pytest.mark.parametrize(
    "sent",
    [
        ("12 Sage Av", "12 SAGE AVENUE, Anytown"),
        ("12 SAGE RD SYKE", "12 Sage Rd, Sykesville, MD"),
        ("12 SAGE RD WEST", "12 Sage Rd, Westminster, MD"),
        ("12 SAGE RD APT 4", "THE MILL @12 SAGE RD #4"),
        ("SAGE RD / RT 30", "Route 30 & Sage Road"),
        ("12 SAGE RD ID: F250412", "12 SAGE RD ID: 250412"),
        ("UNKNOWN ID: 250412", "12 SAGE RD ID: 250412"),
        ("12 SAGE RD", {"id": 1, "address": "12 Sage Road"}),
        (
            {"id": 1, "address": "1 A St", "cad_code": "250412"},
            {"id": 2, "address": "1 A St", "cad_code": "250412"},
        ),
    ],
)
def test_one_call(api, sent):
    assert incidents_after(api, *sent) == 1


@pytest.mark.parametrize(
    "sent",
    [
        ("UNKNOWN", "UNKNOWN"),
        ("UNKNOWN BOX: 4", "UNKNOWN BOX: 4"),
        ("12 SAGE RD", "UNKNOWN"),
        ("12 MAIN ST HAMP", "12 MAIN ST MANC"),
        ("12 MAIN ST WEST", "12 MAIN ST HAMP"),
        ("12 N MAIN ST", "12 S MAIN ST"),
        ("12 SAGE RD", "12 SAGE CT"),
        ("12 SAGE RD APT 4", "12 SAGE RD APT 9"),
        ("12 SAGE RD ID: 250412", "12 SAGE RD ID: 250413"),
        ("12 SAGE RD ID: 250412", "90 RUE LN ID: 250412"),
        ({"id": 1, "address": "1 A St"}, {"id": 2, "address": "1 A St"}),
        (
            {"id": 1, "address": "1 A St", "cad_code": "69D03"},
            {"id": 2, "address": "1 A St", "cad_code": "69D03"},
        ),
        ({"address": "FC", "map_code": "FC00"}, {"address": "FC", "map_code": "FC00"}),
    ],
)
def test_two_calls(api, sent):
    assert incidents_after(api, *sent) == 2


def test_a_page_that_fits_two_open_incidents_joins_neither(api):
    assert incidents_after(api, "12 SAGE RD APT 4", "12 SAGE RD APT 9", "12 SAGE RD") == 3


def test_a_page_that_cannot_be_read_starts_an_incident_once_with_all_its_text(api):
    text = "all hands " * 900 + "the end"
    reply = api.post("/dispatch/page", {"text": text})
    assert (reply.status_code, reply.json()["unread"]) == (201, True)
    assert str(Incident.objects.get()).startswith("Unread page: all hands")
    assert Entry.objects.last().fields["text"].endswith("the end")
    assert api.post("/dispatch/page", {"text": text}).status_code == 200


def test_a_paste_takes_only_what_it_has_shown(client, aide):
    def post(text, seen="", **more):
        reply = client.post("/dispatch/", {"text": text, "seen": seen, **more})
        return reply, reply.status_code == 200 and re.search(r'name="seen" value="(\w+)"', reply.text)[1]

    client.force_login(aide)
    shown, seen = post(AT.format("12 SAGE RD", "E1"))
    assert "It starts a new incident." in shown.text
    assert post(AT.format("14 SAGE RD", "E1"), seen)[0].status_code == 200
    assert not Incident.objects.exists()
    assert post(AT.format("12 SAGE RD", "E1"), seen)[0].url == Incident.objects.get().get_absolute_url()
    shown, seen = post(AT.format("12 SAGE RD", "E2"))
    assert "It adds to 12 SAGE RD" in shown.text
    post(AT.format("12 SAGE RD", "E2"), seen, apart="yes")
    assert Incident.objects.count() == 2
