import json
from datetime import UTC, datetime, timedelta
from uuid import uuid4

import pytest

from command_board.engine.snapshot import snapshot
from command_board.journal.chain import broken_chains
from command_board.journal.ledgers import fresh_ledger, ledger_of
from command_board.journal.models import Incident
from command_board.transfer.validation import read_journal
from tests.support.api import Api, refusal

pytestmark = pytest.mark.django_db


def ago(minutes):
    return (datetime.now(UTC) - timedelta(minutes=minutes)).isoformat()


def shown(ledger):
    return snapshot(ledger.board, ledger.seq, ledger.received[-1].at) if ledger.seq else None


class Call:
    def __init__(self, api, **details):
        self.api, self.path = api, api.start(dispatched_at=ago(30), **details)
        self.id = self.path.rsplit("/", 1)[1]

    def record(self, kind, **fields):
        reply = self.api.record(self.path, kind, **fields)
        assert reply.status_code == 201, reply.content
        return reply.json()["id"]

    def join(self, other):
        return self.record("join", incident=other.id)

    @property
    def board(self):
        return self.api.get(f"{self.path}/board").json()

    @property
    def inside(self):
        return {crew["unit"]: crew["inside"] for crew in self.board["crews"] if crew["inside"]}

    @property
    def maydays(self):
        return [mayday["unit"] for mayday in self.board["maydays"] if mayday["open"]]


@pytest.fixture
def api(chief):
    yield Api(chief)
    assert not list(broken_chains(Incident.objects.all()))
    for incident in Incident.objects.all():
        assert shown(fresh_ledger(incident)) == shown(ledger_of(incident))


@pytest.fixture
def host(api):
    call = Call(api, address="14 Main Street")
    call.record("entry", unit="E91", count=3, place="floor 1", at=ago(20))
    return call


@pytest.fixture
def guest(api):
    call = Call(api, address="14 MAIN ST", number="26-417")
    call.record("entry", unit="TW3", count=2, place="floor 2", at=ago(19))
    return call


def notice(client, call):
    update = client.get(f"/live/{call.id}/board/").json()["update"]
    return " ".join(each["html"] for each in update["fragments"] if each["slot"] == "same-fire")


def test_both_boards_say_so_until_a_commander_says_otherwise(client, chief, host, guest):
    client.force_login(chief)
    assert "3 inside there · no MAYDAY" in notice(client, guest)
    guest.record("mayday", unit="TW3")
    assert "2 inside there · 1 MAYDAY" in notice(client, host)
    said = guest.record("not_same_fire", incident=host.id)
    assert (notice(client, host), notice(client, guest)) == ("", "")
    guest.record("strike", entry=said)
    assert "2 inside there" in notice(client, host)


def test_a_shared_unit_is_a_likeness_until_it_is_released(client, chief, api):
    client.force_login(chief)
    one, other = Call(api), Call(api)
    assert notice(client, one) == ""
    one.record("status", unit="E91", status="on_scene")
    other.record("status", unit="Engine 91", status="responding")
    assert "Same fire" in notice(client, one)
    one.record("status", unit="E91", status="released")
    assert notice(client, one) == ""


def test_one_act_brings_crews_maydays_and_corrections(api, aide, host, guest):
    mayday = guest.record("mayday", at=ago(10))
    guest.record("mayday_update", mayday=mayday, unit="TW3", at=ago(9))
    guest.record("strike", entry=guest.record("entry", unit="E7", count=4))
    guest.record("entry", replaces=guest.record("entry", unit="E8", count=1), unit="E8", count=2)
    before = api.get(f"{guest.path}/entries").json()["items"]
    host.join(guest)
    assert (host.inside, host.maydays) == ({"E91": 3, "TW3": 2, "E8": 2}, ["TW3"])
    assert api.get(f"{guest.path}/entries").json()["items"][:-1] == before
    assert api.get(f"{guest.path}/board")["Joined-To"] == host.id
    listed = Api(aide).get("/incidents").json()["items"]
    assert [(each["id"], each["number"]) for each in listed] == [(host.id, "26-417")]


def test_each_journal_exports_and_folds_alone(api, host, guest):
    host.join(guest)
    guest.record("entry", unit="E7", count=4)
    for call in (host, guest):
        journal = read_journal(api.get(f"{call.path}/export/journal.json").content)
        assert shown(journal.ledger) == shown(ledger_of(Incident.objects.get(pk=call.id)))
        for name in ("report.pdf", "log.csv"):
            assert api.get(f"{call.path}/export/{name}").status_code == 200


def test_what_is_sent_to_the_old_id_follows_once(api, host, guest):
    early = {"id": str(uuid4()), "kind": "exit", "unit": "TW3", "count": 1, "at": ago(5)}
    receipt = api.post(f"{guest.path}/entries", early).json()
    join = {"id": str(uuid4()), "kind": "join", "incident": guest.id}
    assert [api.post(f"{host.path}/entries", join).status_code for _ in "12"] == [201, 200]
    assert api.post(f"{guest.path}/entries", early).json() == receipt
    late = {"id": str(uuid4()), "kind": "entry", "unit": "E7", "count": 4, "at": ago(4), "seen": 1}
    assert [api.post(f"{guest.path}/entries", late).status_code for _ in "12"] == [201, 200]
    assert host.inside == {"E91": 3, "TW3": 1, "E7": 4}
    guest.record("strike", entry=early["id"])
    assert host.inside["TW3"] == 2


def test_a_dispatch_update_follows_and_sets_no_status_back(api, host):
    def page(units):
        alert = {"id": "1", "description": "House fire", "address": "16 Main St", "units": units}
        assert api.post("/dispatch/active911", {"message": {"alert": alert}}).status_code in (200, 201)

    page("E54")
    host.record("join", incident=str(Incident.objects.get(address="16 Main St").pk))
    page("E54 E91 E71")
    statuses = {crew["unit"]: crew["status"] for crew in host.board["crews"]}
    assert statuses == {"E91": "on_scene", "E54": "dispatched", "E71": "dispatched"}


@pytest.mark.parametrize("apart", [0.2, 4])
@pytest.mark.parametrize("seen", [{}, {"seen": 99}])
def test_an_exit_logged_on_both_counts_once(host, guest, apart, seen):
    guest.record("entry", unit="E91", count=3, place="floor 1", at=ago(19.5))
    host.record("exit", unit="E91", count=1, at=ago(10), **seen)
    guest.record("exit", unit="E91", count=1, at=ago(10 - apart), **seen)
    host.join(guest)
    assert host.inside == {"E91": 2, "TW3": 2}


def test_where_the_boards_disagree_the_higher_count_stands_with_an_alarm(host, guest):
    guest.record("exit", unit="E91", count=3, at=ago(5))
    host.join(guest)
    assert host.inside["E91"] == 3
    assert ("count_mismatch", "E91") in [(alert["code"], alert["unit"]) for alert in host.board["alerts"]]
    host.record("exit", unit="E91", count=3, separate=True)
    assert "E91" not in host.inside


def test_another_profile_s_entries_are_kept(api, host):
    guest = Call(api, profile="arcadia")
    guest.record("entry", unit="E5", count=2)
    host.record("request", package="tanker_task_force")
    guest.join(host)
    assert guest.inside == {"E91": 3, "E5": 2}
    assert "tanker" in json.dumps(api.get(f"{guest.path}/entries").json()).lower()
    assert read_journal(api.get(f"{guest.path}/export/journal.json").content).ledger.seq == guest.board["seq"]


def test_undoing_drops_nobody_and_they_can_be_joined_again(api, host, guest):
    join = host.join(guest)
    host.record("exit", unit="TW3", count=1)
    host.record("entry", unit="E7", count=4)
    host.record("entry", unit="E91", count=1, separate=True)
    host.record("mayday")
    guest.record("entry", unit="E8", count=2)
    undo = host.record("strike", entry=join)
    assert (host.inside, host.maydays) == ({"E91": 4, "E7": 4}, [None])
    assert (guest.inside, guest.maydays) == ({"TW3": 1, "E7": 4, "E8": 2}, [None])
    assert "Joined-To" not in api.get(f"{guest.path}/board")
    assert refusal(api.record(host.path, "strike", entry=undo)) == (409, "join_blocked")
    host.join(guest)
    assert (host.inside, host.maydays) == ({"E91": 4, "E7": 4, "TW3": 1, "E8": 2}, [None])


def test_the_guest_can_undo_it_too(api, host, guest):
    host.join(guest)
    guest.record("strike", entry=api.get(f"{guest.path}/entries").json()["items"][-1]["id"])
    assert (host.inside, guest.inside) == ({"E91": 3}, {"TW3": 2})
    assert Incident.objects.open().count() == 2


def test_a_mayday_found_to_be_the_host_s_stays_on_its_board(host, guest):
    guest.record("mayday")
    join = host.join(guest)
    host.record("mayday_update", mayday=host.board["maydays"][0]["id"], unit="E91")
    host.record("strike", entry=join)
    assert (host.maydays, guest.maydays) == (["E91"], ["E91"])


def test_an_entry_made_while_joined_that_arrives_after_the_undo_reaches_both(host, guest):
    join = host.join(guest)
    host.record("entry", unit="E7", count=4)
    seen = host.board["seq"]
    host.record("strike", entry=join)
    host.record("entry", unit="E8", count=2, seen=host.board["seq"])
    host.record("mayday", unit="TW3", seen=seen)
    assert (host.maydays, guest.maydays) == (["TW3"], ["TW3"])
    assert guest.inside == {"TW3": 2, "E7": 4}


def test_one_board_s_all_clear_does_not_end_the_other_s_evacuation(host, guest):
    host.record("evacuate", at=ago(10))
    guest.record("all_clear", mode="offensive", at=ago(5))
    guest.record("can", unit="E91", conditions="smoke", at=ago(4))
    host.join(guest)
    assert ("still_inside", "E91") in [(alert["code"], alert["unit"]) for alert in host.board["alerts"]]


def test_it_is_closed_on_the_joined_board_and_a_late_entry_reopens_that(api, aide, host, guest):
    host.join(guest)
    assert refusal(api.record(guest.path, "close", override="over")) == (409, "joined")
    assert not guest.board["closed"]
    host.record("close", override="over")
    assert refusal(Api(aide).get(f"{guest.path}/board")) == (403, "closed")
    guest.record("mayday", unit="TW3")
    assert (host.board["closed"], host.maydays) == (False, ["TW3"])


def test_what_cannot_be_joined_is_refused_and_nothing_is_recorded(api, aide, host, guest):
    def attempt(other, caller=api):
        return refusal(caller.record(host.path, "join", incident=other))

    closed, drill, third = Call(api), Call(api, drill=True), Call(api)
    closed.record("close")
    assert attempt(guest.id, Api(aide)) == (403, "forbidden")
    assert attempt(host.id) == attempt("14 Main St") == (422, "invalid_field")
    assert attempt(str(uuid4())) == (404, "not_found")
    assert attempt(closed.id) == attempt(drill.id) == (409, "join_blocked")
    join = third.join(guest)
    assert attempt(guest.id) == (409, "already_joined")
    assert attempt(third.id) == (409, "join_blocked")
    assert refusal(Api(aide).record(third.path, "strike", entry=join)) == (403, "forbidden")
    assert host.board["seq"] == 1
