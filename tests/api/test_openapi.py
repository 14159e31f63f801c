import re
from functools import reduce
from operator import getitem

import pytest

from fireground.entry import Entry
from tests.support.api import Api


@pytest.fixture
def document(db):
    return Api().get("/openapi.json").json()


def references(node):
    if isinstance(node, dict):
        yield from [node["$ref"]] if "$ref" in node else []
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from references(child)


def test_every_reference_leads_to_a_schema(document):
    found = list(references(document))
    assert found
    assert all(reduce(getitem, reference.split("/")[1:], document) for reference in found)


def test_every_route_gives_its_parameters_its_login_and_its_errors(document):
    operations = [(path, each) for path, methods in document["paths"].items() for each in methods.values()]
    assert document["openapi"].startswith("3.1")
    assert len({each["operationId"] for _, each in operations}) == len(operations) >= 5
    for path, operation in operations:
        in_path = [each["name"] for each in operation["parameters"] if each["in"] == "path"]
        assert in_path == re.findall(r"{(\w+)}", path)
        # A feed's secret is in its address.
        logins = set() if in_path == ["secret"] else {"Token", "Session"}
        assert {name for way in operation.get("security", ()) for name in way} == logins
        assert {"401", "403", "404", "422"} <= operation["responses"].keys()


def test_every_kind_of_entry_is_described_with_its_limits(document):
    body = document["paths"]["/api/v1/incidents/{incident_id}/entries"]["post"]["requestBody"]
    shapes = body["content"]["application/json"]["schema"]["oneOf"]
    kinds = {shape["properties"]["kind"]["const"]: shape for shape in shapes}
    assert kinds.keys() == Entry.kinds.keys()
    assert set(kinds["exit"]["required"]) == {"id", "kind", "unit", "count"}
    assert kinds["exit"]["properties"]["count"].items() >= {"minimum": 0, "maximum": 99}.items()
    assert kinds["note"]["properties"]["text"]["maxLength"] == 4000
    assert kinds["note"]["properties"]["at"]["anyOf"][0]["format"] == "date-time"
