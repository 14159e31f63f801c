from django.db import connection
from django.test.utils import CaptureQueriesContext

from command_board.journal.models import Entry
from resources.models import Apparatus, Member
from tests.support.api import Api, refusal


def test_whoever_records_reads_both_rosters(aide):
    member = Member.objects.create(name="Ana Ruiz", department="Co 9", member_id="0412", tag="green")
    Apparatus.objects.create(call_sign="TT6", tank_gallons=3000)
    assert Api(aide).get("/roster/members").json()["items"] == [
        {
            "id": member.pk,
            "name": "Ana Ruiz",
            "department": "Co 9",
            "member_id": "0412",
            "tag": "green",
            "teams": [],
        }
    ]
    [tanker] = Api(aide).get("/roster/apparatus").json()["items"]
    assert (tanker["call_sign"], tanker["tank_gallons"]) == ("TT6", 3000)


def test_a_viewer_reads_neither(viewer):
    assert refusal(Api(viewer).get("/roster/members")) == (403, "forbidden")
    assert refusal(Api(viewer).get("/roster/apparatus")) == (403, "forbidden")


def test_the_roster_is_asked_only_about_a_unit_that_is_new_to_the_board(aide):
    Apparatus.objects.create(call_sign="Engine 91", type="engine_tanker", usual_staffing=4, tank_gallons=1500)
    Apparatus.objects.create(call_sign="TT91", tank_gallons=3000)
    api = Api(aide)
    incident = api.start()
    api.record(incident, "status", unit="e-091", status="responding")
    facts = {"type": "engine_tanker", "usual_staffing": 4, "tank_gallons": 1500}
    assert Entry.objects.get().marks["known"] == {"units": {"E91": facts}}
    with CaptureQueriesContext(connection) as queries:
        api.record(incident, "status", unit="E91", status="on_scene")
    assert not [query for query in queries if "resources_apparatus" in query["sql"]]


def test_a_unit_is_elsewhere_until_it_is_released_or_that_incident_closes(chief):
    api = Api(chief)
    here, there = api.start(), api.start(address="9 Oak St")

    def elsewhere():
        return [(each["unit"], each["where"]) for each in api.get(f"{here}/elsewhere").json()["items"]]

    api.record(here, "status", unit="E5", status="on_scene")
    for unit in ("Engine 91", "M99"):
        api.record(there, "status", unit=unit, status="responding")
    assert elsewhere() == [("E91", "9 Oak St"), ("M99", "9 Oak St")]
    api.record(there, "status", unit="M99", status="released")
    assert elsewhere() == [("E91", "9 Oak St")]
    api.record(there, "close")
    assert elsewhere() == []
