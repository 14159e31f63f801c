"""Two servers, played by one database: each is rolled back, and rebuilt from its own export."""

import json
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from types import SimpleNamespace
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from hypothesis import given

from command_board.engine.authors import Author
from command_board.engine.snapshot import snapshot
from command_board.journal.append import append
from command_board.journal.chain import first_break, first_link, link
from command_board.journal.incidents import find_incident, start_incident
from command_board.journal.ledgers import fresh_ledger, ledger_of
from command_board.journal.models import Arrival, Entry, Incident
from command_board.journal.signals import record_changed
from command_board.profiles.models import ProfileCopy
from command_board.transfer import merge
from command_board.transfer.document import write_journal
from command_board.transfer.merge import import_journal
from fireground.refusals import RefusedError
from fireground.roles import Role
from tests.support.api import Api, refusal
from tests.support.fire import moment
from tests.support.strategies import incidents, seeded

pytestmark = pytest.mark.django_db
ID = str(uuid4())
NOW = datetime(2030, 1, 1, tzinfo=UTC)
DANA, LEE = Author("dana", Role.SUPERVISOR, "tablet"), Author("lee", Role.SUPERVISOR, "desk")


@contextmanager
def server(*journals):
    """Holds these journals, or a new incident. Afterwards it has its `journal`, `board` and `rows`."""
    held = SimpleNamespace()
    with transaction.atomic():
        held.imports = [import_journal(journal, LEE) for journal in journals]
        start_incident({"id": ID, "address": "1200 Bethel Rd", "dispatched_at": at(0)}, DANA)
        yield held
        incident = find_incident(ID)
        ledger = fresh_ledger(incident)
        assert (first_break(incident), ledger_of(incident).board) == (None, ledger.board)
        held.journal, held.rows = (
            write_journal(incident),
            {str(row.pk): row for row in incident.entries.all()},
        )
        held.board = snapshot(ledger.board, ledger.seq, NOW)
        assert (incident.inside, incident.closed) == (held.board["inside"], held.board["closed"])
        transaction.set_rollback(True)


def at(minute):
    return f"2025-03-01T08:{minute:02}:00Z"


def record(kind, minute=None, by=DANA, **fields):
    when = {} if minute is None else {"at": at(minute)}
    return str(append(ID, {"id": str(uuid4()), "kind": kind, **when, **fields}, by).id)


def exchange(vehicle, county):
    """Each imports the other's journal, and then both do so again."""
    with server(vehicle.journal, county.journal) as one:
        pass
    with server(county.journal, vehicle.journal) as other:
        pass
    with server(one.journal, other.journal) as again:
        assert again.imports[1].added == 0
    assert one.board == other.board == again.board
    return one, other


@seeded(10)
@given(entries=incidents(most=25))
def test_any_journal_arrives_with_the_same_board_authors_times_and_marks(entries):
    with server() as vehicle:
        for entry in entries:
            sent = {name: value for name, value in entry.items() if name != "by"}
            with suppress(RefusedError):
                append(ID, sent | {"at": moment(entry["at"]).isoformat()}, DANA)
    with server(vehicle.journal, vehicle.journal) as county:
        assert [done.added for done in county.imports] == [len(vehicle.rows), 0]
    with server(county.journal) as state:
        pass
    assert vehicle.board == county.board == state.board
    for key, first in vehicle.rows.items():
        for name in ("seq", "by", "role", "device", "at", "recorded_at", "fields", "marks", "fingerprint"):
            assert getattr(state.rows[key], name) == getattr(first, name)
        assert state.rows[key].original_hash == county.rows[key].original_hash == first.hash


def test_when_both_servers_added_entries_a_correction_keeps_its_turn():
    with server() as shared:
        record("status", 1, unit="E91", status="on_scene")
    with server(shared.journal) as county:
        for minute in (2, 3, 4):
            record("note", minute, LEE, text="At the county")
    with server(shared.journal) as vehicle:
        record("entry", 5, unit="E91", count=3)
        left = record("exit", 5, unit="E91", count=1)
        corrected = record("exit", unit="E91", count=3, replaces=left)
    _, merged = exchange(vehicle, county)
    assert (vehicle.rows[corrected].marks["first_seq"], merged.rows[corrected].marks["first_seq"]) == (3, 6)
    assert merged.board["inside"] == 0


@pytest.mark.parametrize(
    ("minute", "came_out", "closed"), [(5, 2, False), (5, 3, True), (15, 2, False), (15, 3, False)]
)
def test_a_close_that_did_not_know_of_people_inside_holds_on_neither_server(minute, came_out, closed):
    with server() as shared:
        record("status", 1, unit="E91", status="on_scene")
    with server(shared.journal) as county:
        record("close", 10, LEE)
    with server(shared.journal) as vehicle:
        entered = record("entry", minute, unit="E91", count=3)
        record("exit", minute + 1, unit="E91", count=came_out)
    one, other = exchange(vehicle, county)
    assert (one.board["closed"], one.board["inside"]) == (closed, 3 - came_out)
    assert (other.imports[1].held_open, other.rows[entered].marks["late"]) == (not closed, True)
    with server(one.journal) as moved_on:
        record("close", 30, override="All out")
    with server(other.journal, moved_on.journal) as last:
        pass
    assert last.board["closed"]


def test_an_entry_recorded_while_an_import_is_made_ready_stays_in_the_chain(monkeypatch):
    with server() as vehicle:
        theirs = record("entry", 5, unit="E91", count=3)
    values_of, ours = merge.values_of, []

    def interrupted(rows):
        if not ours:
            ours.append(record("entry", 6, unit="TW3", count=2))
        return values_of(rows)

    with server() as county:
        monkeypatch.setattr(merge, "values_of", interrupted)
        assert import_journal(vehicle.journal, LEE).added == 1
    assert (list(county.rows), county.board["inside"]) == ([*ours, theirs], 5)


def test_a_tablet_that_resends_to_the_other_server_adds_nothing():
    sent = {"id": str(uuid4()), "kind": "mayday"}
    with server() as vehicle:
        append(ID, sent, DANA)
    with server(vehicle.journal):
        assert not append(ID, sent, DANA).new


def test_an_id_that_means_something_else_here_refuses_the_whole_file():
    with server() as shared:
        pass
    with server(shared.journal) as vehicle:
        record("evacuate")
        taken = record("mayday")
    for incident_id in (ID, str(uuid4())):
        with server(shared.journal) as county:
            append(start_incident({"id": incident_id}, LEE)[0].pk, {"id": taken, "kind": "par_start"}, LEE)
            with pytest.raises(RefusedError) as refused:
                import_journal(vehicle.journal, LEE)
        assert refused.value.status == 409
        assert set(county.rows) <= {taken}


@pytest.fixture
def journal():
    with server() as vehicle:
        record("entry", 1, unit="E91", count=3)
        record("note", 2, text="Überprüft 🚒")
    return json.loads(vehicle.journal)


def rechained(document):
    """As a faulty program would write it: wrong inside, but with hashes that hold."""
    copy = ProfileCopy(toml=document["profile"])
    head = first_link(Incident(id=ID, opening=document["incident"]["opening"], profile_copy=copy))
    for each in document["entries"]:
        times = {name: datetime.fromisoformat(each[name]) for name in ("at", "recorded_at")}
        each["hash"] = head = link(head, Entry(**each | times))
    document["incident"]["head"] = head
    return document


def correct_each_other(document):
    first, second = document["entries"]
    first["marks"], second["marks"] = {"replaces": second["id"]}, {"replaces": first["id"]}


def name_too_many_units(document):
    first = document["entries"][0]
    document["entries"] = [
        first | {"id": str(uuid4()), "seq": seq, "fields": {"unit": f"E{seq}"}} for seq in range(1, 502)
    ]


def first_entry(**changes):
    return lambda document: document["entries"][0].update(changes)


@pytest.mark.parametrize(
    ("damage", "rechain", "code"),
    [
        (first_entry(by="someone else"), False, "broken_chain"),
        (lambda document: document["entries"].pop(), False, "broken_chain"),
        (lambda document: document["entries"].reverse(), False, "broken_chain"),
        (lambda document: document.update(profile=""), False, "broken_chain"),
        (lambda document: document.update(format=2), False, "newer_format"),
        (lambda document: document.pop("incident"), False, "invalid_journal"),
        (first_entry(at="yesterday"), False, "invalid_journal"),
        (first_entry(format=2), True, "newer_format"),
        (first_entry(kind="teleport"), True, "newer_format"),
        (first_entry(fields={"unit": "E91", "count": 500}), True, "invalid_journal"),
        (first_entry(fields={"unit": "E91", "count": None}), True, "invalid_journal"),
        (first_entry(fields={"unit": "E91", "at": at(1)}), True, "invalid_journal"),
        (first_entry(marks={"seq": 9}), True, "invalid_journal"),
        (first_entry(marks={"first_seq": 9}), True, "invalid_journal"),
        (first_entry(marks={"known": {"odd": float("nan")}}), True, "invalid_journal"),
        (first_entry(role="viewer"), True, "invalid_journal"),
        (first_entry(by="nul\0"), True, "invalid_journal"),
        (first_entry(by="\ud800"), True, "invalid_journal"),
        (lambda document: document.update(profile="[no_such]"), True, "invalid_journal"),
        (lambda document: document["incident"].update(opening={}), True, "invalid_journal"),
        (correct_each_other, True, "invalid_journal"),
        (name_too_many_units, True, "incident_full"),
    ],
)
def test_a_damaged_journal_gets_a_sentence_and_leaves_nothing(journal, chief, damage, rechain, code):
    damage(journal)
    reply = Api(chief).post("/journals/import", rechained(journal) if rechain else journal)
    assert refusal(reply) == (422, code)
    assert not Incident.objects.exists()


@pytest.mark.parametrize(
    ("raw", "status"),
    [(b"", 422), (b"[]", 422), (b"\xff\xfe", 422), (b"[" * 100_000, 422), (b" " * (20 * 2**20 + 1), 413)],
    ids=["empty", "a list", "not text", "too deep", "too large"],
)
def test_what_is_no_journal_gets_a_sentence(chief, raw, status):
    assert refusal(Api(chief).post("/journals/import", raw))[0] == status


def test_only_a_supervisor_brings_in_an_amendment(chief, supervisor):
    with server() as vehicle:
        record("close", 1)
        record("note", 2, text="Found later", amendment="Missed on the night")
    assert refusal(Api(chief).post("/journals/import", vehicle.journal)) == (403, "forbidden")
    assert [Api(supervisor).post("/journals/import", vehicle.journal).status_code for _ in "12"] == [201, 200]


def test_the_page_imports_tells_the_record_and_says_who_did(client, chief, journal):
    heard = []

    def listener(ledger, **_):
        heard.append(ledger.seq)

    def upload(raw):
        return client.post("/journals/", {"file": SimpleUploadedFile("journal.json", raw)}, follow=True).text

    client.force_login(chief)
    record_changed.connect(listener)
    assert "2 new entries, 0 already here" in upload(json.dumps(journal).encode())
    assert "0 new entries, 2 already here" in upload(json.dumps(journal).encode())
    assert "Nothing was imported" in upload(b"a photograph")
    assert (heard, [each.by for each in Arrival.objects.all()]) == ([2], ["chief"])
    assert f"/api/v1/incidents/{ID}/export/journal.json" in client.get("/journals/?q=bethel").text


def test_an_export_has_a_safe_name_and_an_unknown_one_is_a_404(chief):
    api = Api(chief)
    incident = api.start(address='../"12 Übel\r\nSet-Cookie: x', dispatched_at="2025-03-01T12:00:00Z")
    disposition = api.get(f"{incident}/export/journal.json")["Content-Disposition"]
    assert disposition == 'attachment; filename="2025-03-01-12-ubel-set-cookie-x-journal.json"'
    assert refusal(api.get(f"{incident}/export/secret-key")) == (404, "not_found")
