import re
from datetime import UTC, datetime
from uuid import uuid4

import pytest
from django.db import connection
from django.utils import timezone

from command_board.journal import guards
from command_board.journal.ledgers import ledger_of
from command_board.review.amending import ADDABLE
from command_board.review.typed_times import read_time
from tests.support.fire import moment


@pytest.fixture(autouse=True)
def _signed_in(client, supervisor):
    client.force_login(supervisor)


def finding(client, stored, code):
    return next(each for each, _ in client.get(stored.review).context["departures"] if each.code == code)


def first(stored, kind):
    return next(entry for entry in ledger_of(stored.incident).counted if entry.kind == kind)


def amend(client, stored, where, **typed):
    return client.post(
        f"{stored.review}amend/{where}", {"id": str(uuid4()), "amendment": "From the tape"} | typed
    )


def test_a_comment_stays_text_is_added_once_and_can_be_withdrawn(client, stored):
    said = {"finding": finding(client, stored, "two_out").key, "text": "<b>E71</b> stood by"}
    for _ in range(2):
        client.post(f"{stored.review}comments/", said)
    assert "&lt;b&gt;E71&lt;/b&gt; stood by" in client.get(stored.review).text
    client.post(f"{stored.review}comments/{stored.incident.comments.get().pk}/withdraw/")
    assert "withdrawn by supervisor" in client.get(stored.review).text


@pytest.mark.parametrize(
    ("key", "text", "status"), [("", "word " * 900, 422), ("", "a\0b", 422), ("gone", "Well?", 409)]
)
def test_a_refused_comment_keeps_what_was_typed(client, stored, key, text, status):
    reply = client.post(f"{stored.review}comments/", {"finding": key, "text": text})
    assert (reply.status_code, f">{text}</textarea>" in reply.text) == (status, True)
    assert not stored.incident.comments.exists()


def test_a_comment_outlives_a_finding_that_an_amendment_ends(client, stored):
    client.post(
        f"{stored.review}comments/", {"finding": finding(client, stored, "two_out").key, "text": "Who?"}
    )
    amend(client, stored, "?kind=assign", at="2025-03-01T08:05:00Z", unit="Engine 71", task="RIC", count="4")
    page = client.get(stored.review)
    assert "two_out" not in [each.code for each, _ in page.context["departures"]]
    assert "On: No two-out." in page.text


def test_a_sign_off_is_for_the_journal_that_was_read(client, stored):
    read = stored.incident.head
    client.post(f"{stored.review}sign-off/", {"head": read})
    assert "Signed off by supervisor" in client.get(stored.review).text
    assert not client.get("/review/", {"unsigned": "on"}).context["found"]
    stored.record(49, "note", by="aide", text="from a tablet that had no link")
    assert "Sign-off out of date" in client.get(stored.review).text
    assert "Sign-off out of date" in client.get("/review/", {"unsigned": "on"}).text
    assert client.post(f"{stored.review}sign-off/", {"head": read}).status_code == 409


def test_an_open_incident_is_read_but_neither_signed_nor_amended(client, store):
    call = store()
    assert "still open" in client.get(call.review).text
    assert client.post(f"{call.review}sign-off/", {"head": call.incident.head}).status_code == 409
    assert amend(client, call, "?kind=note", at="2025-03-01T08:05:00Z", text="x").status_code == 409


def test_a_commander_reads_and_is_offered_nothing_to_write(client, chief, stored):
    client.force_login(chief)
    assert not re.search(
        "<textarea|/amend/|/sign-off/",
        client.get(stored.review).text + client.get(f"{stored.review}log/").text,
    )


def test_a_changed_entry_shows_as_a_broken_chain(client, stored):
    assert "Record unaltered" in client.get(stored.review).text
    if connection.vendor == "postgresql":
        connection.check_constraints()
    with guards.lifted(connection), connection.cursor() as cursor:
        cursor.execute("UPDATE journal_entry SET device = 'another' WHERE seq = 7")
    assert "Record altered at entry 7" in client.get(stored.review).text


def test_an_amendment_never_reopens_the_incident_and_is_made_once(client, stored):
    typed = {"id": str(uuid4()), "at": "2025-03-01T08:45:00Z", "unit": "E71", "count": "2"}
    seq = stored.incident.seq
    for _ in range(2):
        assert amend(client, stored, "?kind=entry", **typed).status_code == 302
    assert (stored.incident.closed, stored.incident.seq) == (True, seq + 1)
    assert "After the close · amendment: From the tape" in client.get(stored.review).text


def test_an_entry_is_corrected_struck_and_restored(client, stored):
    entry = first(stored, "benchmark")
    amend(client, stored, f"{entry.id}/", act="correct", at="2025-03-01T08:08:30Z", name="water_on_fire")
    corrected = first(stored, "benchmark")
    assert (corrected.id, corrected.at) == (entry.id, moment("8:30"))
    amend(client, stored, f"{corrected.stamp.id}/", act="strike")
    assert first(stored, "benchmark").name == "primary_negative"
    amend(client, stored, f"{corrected.stamp.id}/", act="restore")
    assert first(stored, "benchmark").at == moment("8:30")


def test_an_exception_is_written_up_from_the_review(client, store):
    call = store()
    made = call.record(1, "entry", unit="E1", count=2, exception="rescue")
    call.record(9, "close", override="exit never logged")
    amend(
        client, call, f"?kind=exception_report&about={made}", at="2025-03-01T08:09:00Z", reason="Child inside"
    )
    page = client.get(call.review).text
    assert "<b>Reason:</b> Child inside" in " ".join(page.split())
    assert "by override: exit never logged" in page


@pytest.mark.parametrize(
    "fault",
    [
        {"amendment": " "},
        {"count": "two"},
        {"count": "100"},
        {"at": "25:61"},
        {"at": "2025-03-01"},
        {"at": "2999-01-01 10:00"},
        {"at": "2024-03-01 10:00"},
        {"id": "x"},
        {"unit": ""},
    ],
)
def test_a_refused_amendment_says_why_and_keeps_what_was_typed(client, stored, fault):
    seq, typed = (
        stored.incident.seq,
        {"at": "2025-03-01T08:45:00Z", "unit": "E71", "count": "2", "via": "the porch"},
    )
    reply = amend(client, stored, "?kind=entry", **typed | fault)
    assert (reply.status_code, stored.incident.seq) == (422, seq)
    assert 'role="alert"' in reply.text
    assert 'value="the porch"' in reply.text


def test_every_kind_on_offer_and_every_entry_has_a_form(client, stored):
    paths = [*(f"?kind={kind}" for kind in ADDABLE), *(f"{key}/" for key in ledger_of(stored.incident).by_id)]
    for path in paths:
        assert 'name="amendment"' in client.get(f"{stored.review}amend/{path}").text, path


def test_a_time_with_no_date_is_the_nearest_across_midnight_or_a_change_of_clocks():
    with timezone.override("America/New_York"):
        assert read_time("2358", datetime(2025, 3, 2, 5, 10, tzinfo=UTC)) == datetime(
            2025, 3, 2, 4, 58, tzinfo=UTC
        )
        for hour in (5, 6):
            near = datetime(2024, 11, 3, hour, 20, tzinfo=UTC)
            assert read_time("2024-11-03 01:30", near) == near.replace(minute=30)


def test_a_call_with_only_statuses_reviews_well(client, store):
    call = store(call_type="vehicle_collision")
    for minute, status in enumerate(("dispatched", "responding", "on_scene", "transporting", "released")):
        call.record(minute * 3, "status", unit="M19", status=status)
    call.record(12, "close")
    page = client.get(call.review)
    assert [bar["span"].state for bar in page.context["chart"]["rows"][0]["bars"]] == [
        "responding",
        "outside",
        "away",
    ]
    assert ("6 min" in page.text, "Procedures kept" in page.text, "style=" in page.text) == (
        True,
        False,
        False,
    )


def test_an_amendment_offers_the_incidents_own_call_signs(client, supervisor, stored):
    client.force_login(supervisor)
    page = client.get(f"{stored.review}amend/?kind=entry").text
    assert 'list="units"' in page
    assert '<option value="TW3">' in page.partition('<datalist id="units">')[2]


def test_the_top_of_a_review_says_that_there_was_a_mayday(client, stored):
    assert "MAYDAY" in client.get(stored.review).text.partition("row standing")[2].partition("</div>")[0]


def test_the_top_of_a_review_counts_those_never_logged_out(client, store):
    call = store()
    call.record(5, "entry", unit="E91", count=3)
    assert "still shown inside" not in client.get(call.review).text
    call.record(20, "close", override="seen outside")
    assert "Closed with 3 still shown inside" in " ".join(client.get(call.review).text.split())
