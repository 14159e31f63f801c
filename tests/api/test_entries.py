from uuid import uuid4

import pytest

from command_board.engine import admission
from tests.support.api import Api, refusal


def entries(api, incident, **query):
    return api.get(f"{incident}/entries", **query).json()["items"]


def test_an_entry_is_listed_in_canonical_form_with_who_and_when(api, incident):
    reply = api.record(incident, "entry", unit="Engine 91", place="2nd floor", at="2025-03-01T03:05:00-05:00")
    [listed] = entries(api, incident)
    assert (reply.status_code, reply.json()) == (201, {"id": listed["id"], "seq": 1})
    expected = {"kind": "entry", "unit": "E91", "place": "floor 2", "at": "2025-03-01T08:05:00+00:00"}
    assert listed.items() >= (expected | {"by": "chief", "struck": False, "late": False}).items()


@pytest.mark.parametrize("at", [None, "2999-01-01T00:00:00Z", "9999-12-31T23:59:59-23:00"])
def test_no_time_or_a_time_to_come_is_the_time_of_receipt(api, incident, at):
    api.record(incident, "entry", unit="E91", count=2, at=at)
    [listed] = entries(api, incident)
    assert listed["at"] == listed["recorded_at"]
    assert api.get(f"{incident}/board", at=listed["at"]).json()["inside"] == 2


def test_a_resend_gets_the_first_answer_even_when_a_guard_would_now_refuse_it(api, incident):
    close = {"id": str(uuid4()), "kind": "close"}
    first = api.post(f"{incident}/entries", close)
    api.record(incident, "mayday")
    again = api.post(f"{incident}/entries", dict(reversed(close.items())))
    assert (again.status_code, again.json()) == (200, first.json())


@pytest.mark.parametrize("change", [{"unit": "Engine 91"}, {"count": "three"}, {"kind": "dragon"}])
def test_an_id_cannot_be_used_for_other_content_however_malformed(api, incident, change):
    sent = {"id": str(uuid4()), "kind": "entry", "unit": "E91"}
    api.post(f"{incident}/entries", sent)
    assert refusal(api.post(f"{incident}/entries", sent | change)) == (409, "id_in_use")


def test_an_id_cannot_be_used_on_another_incident(api, incident):
    sent = {"id": str(uuid4()), "kind": "mayday"}
    api.post(f"{incident}/entries", sent)
    assert refusal(api.post(f"{api.start()}/entries", sent)) == (409, "id_in_use")


def test_an_entry_that_a_guard_refused_leaves_no_trace_and_can_be_sent_again(api, incident):
    mayday = api.record(incident, "mayday").json()["id"]
    clear = {"id": str(uuid4()), "mayday": mayday}
    assert refusal(api.record(incident, "close")) == (409, "close_blocked")
    assert refusal(api.record(incident, "mayday_clear", **clear)) == (409, "mayday_clear_blocked")
    assert api.record(incident, "mayday_clear", **clear, override="Found").json()["seq"] == 2


def test_the_list_marks_struck_and_late_entries_and_is_paged(api, incident):
    slip = api.record(incident, "note", text="Wrong incident").json()["id"]
    api.record(incident, "close")
    api.record(incident, "strike", entry=slip)
    marks = [(each["struck"], each["late"]) for each in entries(api, incident)]
    assert marks == [(True, False), (False, False), (False, True)]
    assert [each["seq"] for each in entries(api, incident, after=1, limit=1)] == [2]


def test_two_tokens_of_one_user_are_two_devices(api, incident, chief):
    api.record(incident, "entry", unit="E91", count=4)
    for device in (api, Api(chief)):
        device.record(incident, "exit", unit="E91", count=2)
    assert api.get(f"{incident}/board").json()["inside"] == 2


@pytest.mark.parametrize(
    ("kind", "field", "taken", "refused"),
    [
        ("entry", "count", 1, 0),
        ("entry", "count", 99, 100),
        ("exit", "count", 0, -1),
        ("par_answer", "count", 99, 100),
        pytest.param("note", "text", "é" * 4000, "é" * 4001, id="text"),
        ("size_up", "construction", 5, 6),
    ],
)
def test_a_value_at_its_limit_is_taken_and_the_next_is_not(api, incident, kind, field, taken, refused):
    assert api.record(incident, kind, unit="E91", **{field: taken}).status_code == 201
    reply = api.record(incident, kind, unit="E91", **{field: refused})
    assert (refusal(reply), reply.json()["field"]) == ((422, "invalid_field"), field)


def test_a_body_of_64_kb_is_taken_and_one_byte_more_is_too_large(api):
    assert api.post("/incidents", b"{}".ljust(65536)).status_code == 201
    assert refusal(api.post("/incidents", b"{}".ljust(65537))) == (413, "too_large")


def test_an_incident_with_500_units_takes_a_new_one_only_in_a_mayday_or_an_exit(api, incident):
    assert api.record(incident, "withdraw", units=[f"E{n}" for n in range(500)]).status_code == 201
    assert refusal(api.record(incident, "entry", unit="T1")) == (422, "incident_full")
    assert refusal(api.record(incident, "split", unit="E1", crew="T1", count=1)) == (422, "incident_full")
    assert api.record(incident, "mayday", unit="T1").status_code == 201
    assert api.record(incident, "exit", unit="T2", count=2).status_code == 201
    assert api.record(incident, "entry", unit="E1").status_code == 201


def test_a_full_journal_still_takes_a_mayday_an_evacuation_or_an_exit(api, incident, monkeypatch):
    assert admission.MOST_ENTRIES == 100_000
    monkeypatch.setattr(admission, "MOST_ENTRIES", 1)
    assert api.record(incident, "entry", unit="E91").status_code == 201
    assert refusal(api.record(incident, "note", text="One too many")) == (422, "incident_full")
    assert api.record(incident, "mayday").status_code == 201
    assert api.record(incident, "evacuate").status_code == 201
    assert api.record(incident, "exit", unit="E91", count=2).status_code == 201
