"""Whatever is sent, the answer is a code and a sentence, and never a server error."""

import json
from contextlib import closing
from http.client import HTTPConnection
from uuid import uuid4

import pytest

from command_board.engine.authors import Author
from command_board.engine.intake import take_in
from command_board.engine.shapes import shape_of
from fireground.entry import Entry
from fireground.refusals import MalformedError
from fireground.roles import Role
from tests.support.api import refusal
from tests.support.fire import DISPATCH, Fire, an_id
from tests.support.server import Server
from tests.support.strategies import POOLS

NOT_ONE_OBJECT = [
    *(b"{", b"[]", b"null", b"7", b'"text"', b"\xff\xfe\xfd", b"\x00", b"{}{}", b"address=Main"),
    b"[" * 60000,
    b'{"address":' + b"[" * 500 + b"]" * 500 + b"}",
    b'{"number":' + b"9" * 5000 + b"}",
]
NEVER_A_VALUE = [
    *(1.5, float("nan"), float("inf"), 10**400, -(10**30), "a\0b", "\ud800", "x" * 4001),
    *([None], [["E1"]], ["\0"], {"engine": "one"}, {"engine": -1}, {"\0": 1}, {"\udc00": 1}),
]


def test_a_body_that_is_not_one_json_object_is_refused(api, incident):
    for path in ("/incidents", f"{incident}/entries"):
        assert {refusal(api.post(path, body)) for body in NOT_ONE_OBJECT} == {(422, "invalid_json")}


@pytest.mark.parametrize("kind", POOLS)
def test_no_field_of_any_kind_takes_a_value_of_the_wrong_sort(kind):
    ledger, author = Fire().ledger, Author("admin", Role.ADMIN, "tablet")
    good = {
        name: an_id(1) if str(pool[-1]).startswith("@") else pool[-1] for name, pool in POOLS[kind].items()
    }
    good |= {"id": an_id(2), "kind": kind} | ({"unit": "M9"} if "unit" in good else {})
    assert take_in(ledger, good, author, DISPATCH)[1].seq == 1
    for field in shape_of(Entry.kinds[kind]).model_fields:
        for value in NEVER_A_VALUE:
            if value == 1.5 and field in ("latitude", "longitude"):
                continue
            with pytest.raises(MalformedError):
                take_in(ledger, good | {field: value}, author, DISPATCH)


def test_awkward_values_are_refused_over_http_and_nothing_is_recorded(api, incident):
    for value in NEVER_A_VALUE:
        for field in ("id", "kind", "text"):
            sent = {"id": str(uuid4()), "kind": "note", "text": "Fine", field: value}
            assert refusal(api.post(f"{incident}/entries", sent))[0] == 422
        for field in ("id", "profile", "address"):
            assert refusal(api.post("/incidents", {field: value}))[0] == 422
    assert api.get(f"{incident}/board").json()["seq"] == 0


@pytest.mark.parametrize(
    ("sent", "code"),
    [
        ({"id": None, "kind": "mayday"}, "invalid_field"),
        ({"kind": "dragon"}, "unknown_kind"),
        ({"kind": "mayday", "colour": None}, "unknown_field"),
        ({"kind": "mayday", "stamp": {}}, "unknown_field"),
        ({"kind": "mayday", "\ud800": 1}, "invalid_field"),
        ({"kind": "exit", "unit": "E91"}, "invalid_field"),
        ({"kind": "exit", "unit": "E91", "count": "3"}, "invalid_field"),
        ({"kind": "exit", "unit": "E91", "count": True}, "invalid_field"),
        ({"kind": "entry", "unit": " "}, "invalid_field"),
        ({"kind": "entry", "unit": "\ufdfa" * 20}, "invalid_field"),
        ({"kind": "attach", "unit": "E91", "to": "Engine 91"}, "invalid_field"),
        ({"kind": "split", "unit": "E91", "crew": "e-91", "count": 1}, "invalid_field"),
        ({"kind": "request", "package": "pizza"}, "invalid_field"),
        ({"kind": "status", "unit": "E91", "status": "asleep"}, "invalid_field"),
    ],
)
def test_a_malformed_entry_is_refused_with_its_code(api, incident, sent, code):
    assert refusal(api.post(f"{incident}/entries", {"id": str(uuid4())} | sent)) == (422, code)


@pytest.mark.parametrize(
    "at",
    [
        *("2025-03-01T08:00:00", "2025-03-01", "20250301", "1740816000", 1740816000, "yesterday"),
        *("2025-02-30T08:00:00Z", "0001-01-01T00:00:00+14:00", "2025-03-01T08:00:00+99:00"),
    ],
)
def test_a_time_must_be_iso_8601_with_an_offset(api, incident, at):
    for reply in (api.record(incident, "mayday", at=at), api.get(f"{incident}/board", at=at)):
        assert (refusal(reply), reply.json()["field"]) == ((422, "invalid_field"), "at")


@pytest.mark.parametrize("at", ["1970-01-03T00:00:00Z", "9999-12-31T23:59:59-23:00"])
def test_the_board_can_be_asked_for_at_any_time(api, incident, at):
    assert api.get(f"{incident}/board", at=at).status_code == 200


def test_paging_out_of_range_is_refused(api, incident):
    for path, name in (("/incidents", "offset"), (f"{incident}/entries", "after")):
        queries = [{name: value} for value in (-1, 10**30, "x", "\0")] + [{"limit": 0}, {"limit": 1001}]
        assert {refusal(api.get(path, **query)) for query in queries} == {(422, "invalid_field")}
    assert refusal(api.get("/incidents", **{f"a{n}": 1 for n in range(1001)})) == (422, "invalid_request")


@pytest.mark.parametrize(
    "path", [f"/incidents/{an_id(1)}/board", "/incidents/7/board", "/incidents/%00/board", "/pumps", "/", ""]
)
def test_what_is_not_there_is_a_404(api, path):
    assert refusal(api.get(path)) == (404, "not_found")
    assert refusal(api.record(path.removesuffix("/board"), "mayday")) == (404, "not_found")


@pytest.mark.parametrize("method", ["PUT", "PATCH", "DELETE"])
def test_an_entry_cannot_be_changed_or_deleted(api, incident, method):
    reply = api.client.generic(method, f"/api/v1{incident}/entries")
    assert (refusal(reply), reply["Allow"]) == ((405, "method_not_allowed"), "GET, POST")


def test_the_real_server_reads_a_chunked_body_and_limits_it(tmp_path):
    def post(*chunks):
        with closing(HTTPConnection("127.0.0.1", server.port, timeout=20)) as connection:
            headers = {
                "Authorization": f"Bearer {server.tokens['chief']}",
                "Content-Type": "application/json",
            }
            connection.request("POST", "/api/v1/incidents", iter(chunks), headers)
            reply = connection.getresponse()
            return reply.status, json.load(reply)

    with Server(tmp_path) as server:
        started, too_large = post(b'{"address":', b'"12 Main St"}'), post(b"{}", *[b" " * 50_000] * 60)
    assert (started[0], started[1]["address"]) == (201, "12 Main St")
    assert (too_large[0], too_large[1]["code"]) == (413, "too_large")
