from uuid import uuid4

import pytest

from command_board.accounts.models import Token
from command_board.accounts.tokens import revoke_token
from tests.support.api import Api, refusal
from tests.support.cast import CAST

CSRF = "a" * 32


def attempts(caller, api):
    """What the caller gets for each act, from the least guarded to the most."""
    incident, closed = api.start(), api.start()
    close = api.record(closed, "close").json()["id"]
    return {
        "viewer": [caller.get(path) for path in ("/incidents", f"{incident}/board", f"{incident}/entries")],
        "aide": [
            caller.post("/incidents", {}),
            caller.record(incident, "par_end"),
            caller.record(closed, "note", text="Late"),
        ],
        "chief": [
            caller.get(f"{closed}/board"),
            caller.get(f"{closed}/board", at="2025-03-01T08:00:00Z"),
            caller.get(f"{closed}/entries"),
            caller.record(incident, "close"),
            caller.record(incident, "reopen"),
            caller.record(closed, "strike", entry=close),
        ],
        "supervisor": [caller.record(closed, "note", text="Amended", amendment="From the tape")],
    }


@pytest.mark.parametrize("name", CAST)
def test_each_role_may_do_its_own_work_and_no_more(request, api, name):
    for least, replies in attempts(Api(request.getfixturevalue(name)), api).items():
        if CAST[name].covers(CAST[least]):
            assert {reply.status_code for reply in replies} <= {200, 201}
        else:
            assert {refusal(reply)[0] for reply in replies} == {403}


@pytest.mark.parametrize("why", ["no login", "unknown token", "revoked token", "disabled user"])
def test_without_a_good_login_every_route_answers_401(api, supervisor, why):
    caller = Api(None if why == "no login" else supervisor)
    if why == "unknown token":
        caller.client.defaults["HTTP_AUTHORIZATION"] += "é"
    if why == "revoked token":
        revoke_token(Token.objects.get(user=supervisor))
    if why == "disabled user":
        supervisor.is_active = False
        supervisor.save()
    replies = [reply for group in attempts(caller, api).values() for reply in group]
    assert {refusal(reply) for reply in replies} == {(401, "unauthorized")}


def test_closed_incidents_are_listed_only_for_those_who_may_read_them(api, incident, aide):
    api.record(incident, "close")
    assert [len(caller.get("/incidents").json()["items"]) for caller in (api, Api(aide))] == [1, 0]


@pytest.fixture
def browser(aide):
    browser = Api()
    browser.client.force_login(aide)
    browser.client.cookies["csrftoken"] = CSRF
    return browser


def test_a_browser_reads_with_its_session_and_writes_with_its_csrf_token(browser):
    assert browser.get("/incidents").status_code == 200
    assert refusal(browser.post("/incidents", {})) == (403, "csrf")
    assert refusal(browser.post("/incidents", {}, X_CSRFToken="b" * 32)) == (403, "csrf")
    assert refusal(browser.post("/incidents", {}, X_CSRFToken=CSRF, Origin="http://other.test")) == (
        403,
        "csrf",
    )
    assert browser.post("/incidents", {}, X_CSRFToken=CSRF).status_code == 201


def test_an_entry_queued_by_one_user_is_not_recorded_under_the_next(browser, chief):
    reply = browser.post("/incidents", {}, X_CSRFToken=CSRF, X_Author=str(chief.pk))
    assert refusal(reply) == (401, "other_author")


@pytest.mark.parametrize(("second", "inside"), [("aaaaaaaa", 0), ("bbbbbbbb", 2)])
def test_one_user_on_two_tablets_is_two_devices(api, incident, browser, second, inside):
    api.record(incident, "entry", unit="E91", count=4)
    for device in ("aaaaaaaa", second):
        sent = {"id": str(uuid4()), "kind": "exit", "unit": "E91", "count": 2}
        browser.post(f"{incident}/entries", sent, X_CSRFToken=CSRF, X_Device=device)
    assert api.get(f"{incident}/board").json()["inside"] == inside


@pytest.mark.parametrize(
    "content_type",
    ["multipart/form-data; boundary=x", "multipart/form-data", "application/x-www-form-urlencoded"],
)
def test_a_form_posted_by_a_browser_is_refused_and_starts_nothing(browser, content_type):
    reply = browser.client.generic(
        "POST", "/api/v1/incidents", "address=Main&" * 2000, content_type, headers={"X-CSRFToken": CSRF}
    )
    assert refusal(reply) == (422, "invalid_json")
    assert browser.get("/incidents").json()["items"] == []
