import gzip
import json
import logging
import re
from unittest.mock import patch

import pytest
from django.test import Client

from command_board.dispatch.feeds.taking import KEPT_MESSAGES
from command_board.dispatch.models import Feed
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from fireground.details import Details
from resources.units.rules import Units

AGENCY = {"name": "Anytown", "id": 9, "timezone": "America/Los_Angeles"}
CALL = {"description": "HOUSE FIRE", "map_address": "3 Hyssop St, Anytown, MD", "units": "E14,T2", "unit": ""}
NESTED = {"id": "71", "stamp": 1741916272.25, "normalized_message": CALL | {"lat": "39.5", "lon": "-77.1"}}
FLAT = {"id": "71", "received": "1741916272", "lat": 39.5, "lon": -77.1, "pagegroups": [], **CALL}


@pytest.fixture
def address(client, admin):
    client.force_login(admin)
    return shown(client.post("/dispatch/feeds/", {"name": "Active911"}, follow=True))


def shown(page):
    return re.search(r"<code>http://testserver(.*)</code>", page.text)[1]


def call(address, body, kind="application/json"):
    sender = Client(enforce_csrf_checks=True, raise_request_exception=False)
    return sender.generic("POST", address, json.dumps(body) if isinstance(body, dict) else body, kind)


def outcomes():
    return [message.outcome for message in Feed.objects.get().messages.order_by("pk")]


@pytest.mark.parametrize(
    "body",
    [
        {"agency": AGENCY, "alert": NESTED},
        {"agency": AGENCY, "alert": FLAT},
        FLAT,
        gzip.compress(json.dumps({"alert": NESTED}).encode()),
    ],
    ids=["nested", "flat", "bare", "gzip"],
)
def test_the_webhook_starts_an_incident_with_its_coordinates(address, body):
    assert [call(address, body).status_code for _ in range(2)] == [201, 200]
    board = ledger_of(Incident.objects.get()).board
    details = board[Details]
    assert (details.address, details.call_type, details.position) == (
        "3 Hyssop St",
        "house_fire",
        (39.5, -77.1),
    )
    assert details.dispatched_at.isoformat().startswith("2025-03-14T01:37:52")
    assert (list(board[Units].named), outcomes()) == (["E14", "T2"], ["started", "repeat"])


@pytest.mark.parametrize("lat", [0, "nan", "north", 400])
def test_bad_coordinates_lose_no_call(address, lat):
    assert call(address, {"alert": FLAT | {"lat": lat}}).status_code == 201
    assert ledger_of(Incident.objects.get()).board[Details].position is None


def test_the_page_shows_what_became_of_each_message(client, address):
    call(address, "CT:HF 1 SAGE RD DUE:E1", "text/plain")
    call(address, "Body=CT%3AHF+1+SAGE+RD+DUE%3AE2", "application/x-www-form-urlencoded")
    call(address, {"text": "<b>all hands</b>"})
    call(address, {"alert": {"address": {"in": "a new shape"}}})
    assert call(address, {}).status_code == call(address, b"\x1f\x8bnot gzip").status_code == 422
    assert call(address, gzip.compress(b" " * 10**6)).status_code == 413
    assert outcomes() == ["started", "added", "unread", "unread", "refused", "refused", "refused"]
    page = client.get("/dispatch/feeds/")
    assert "Unread page: &lt;b&gt;all hands" in page.text
    assert "no-store" in page["Cache-Control"]
    for _ in range(KEPT_MESSAGES):
        call(address, {})
    assert outcomes() == ["refused"] * KEPT_MESSAGES


def test_a_secret_only_dispatches_and_only_until_it_is_revoked(client, address):
    secret, feed = address.rpartition("/")[2], Feed.objects.get()
    assert secret[4:] not in str(Feed.objects.values().get())
    assert Client().get("/api/v1/incidents", headers={"Authorization": f"Bearer {secret}"}).status_code == 401
    assert Client().get(address).status_code == 405
    client.post(f"/dispatch/feeds/{feed.pk}/", {"act": "revoke"})
    assert (call(address, FLAT).status_code, outcomes()) == (404, ["refused"])
    renewed = shown(client.post(f"/dispatch/feeds/{feed.pk}/", {"act": "renew"}, follow=True))
    assert (call(address, FLAT).status_code, call(renewed, FLAT).status_code) == (404, 201)


def test_a_feed_restored_under_another_key_still_takes_calls(client, admin, address, settings):
    settings.SECRET_KEY = "another installation's"
    client.force_login(admin)
    assert "cannot be shown" in client.get("/dispatch/feeds/").text
    assert call(address, FLAT).status_code == 201


def test_a_failure_is_logged_without_the_secret(address, caplog):
    caplog.set_level(logging.WARNING, "django")
    with patch("command_board.dispatch.feeds.taking.receive", side_effect=OSError(address)):
        assert call(address, FLAT).status_code == 500
    assert call(f"{address}/mistyped", FLAT).status_code == 404
    assert caplog.text.count("/feed/[secret]") == 3
    assert address[-20:] not in caplog.text
