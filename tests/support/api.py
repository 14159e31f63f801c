"""The API through Django's test client, as one member of the cast."""

import json
from uuid import uuid4

from django.test import Client

from command_board.accounts.tokens import issue_token


class Api:
    """Calls with the user's token; with no user, signed out. A server error is raised, not answered."""

    def __init__(self, user=None):
        headers = {"Authorization": f"Bearer {issue_token(user)}"} if user else {}
        self.client = Client(enforce_csrf_checks=True, headers=headers)

    def get(self, path, **query):
        return self.client.get(f"/api/v1{path}", query)

    def post(self, path, body, **headers):
        """Bytes are sent as they are, and anything else as JSON."""
        raw = body if isinstance(body, bytes) else json.dumps(body)
        return self.client.post(f"/api/v1{path}", raw, "application/json", headers=headers)

    def start(self, **details):
        """Starts an incident and returns its path."""
        reply = self.post("/incidents", details)
        assert reply.status_code == 201, reply.content
        return f"/incidents/{reply.json()['id']}"

    def record(self, incident, /, kind, **fields):
        return self.post(f"{incident}/entries", {"id": str(uuid4()), "kind": kind, **fields})


def refusal(reply):
    """The status and code of an error, having checked that it has the one shape that errors have."""
    assert reply["Content-Type"].startswith("application/json"), reply.content
    error = reply.json()
    assert isinstance(error.get("message"), str), error
    assert error["message"].strip()
    return reply.status_code, error["code"]
