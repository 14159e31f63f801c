from datetime import timedelta
from unittest.mock import patch
from uuid import uuid4

import pytest
from django.test import Client
from django.utils import timezone

from command_board.engine.authors import Author
from command_board.journal.append import append
from command_board.journal.ledgers import fresh_ledger
from command_board.practice.running import find_drill


class Tab:
    """A drill's board, open in one user's browser."""

    def __init__(self, user, drill_id=None):
        self.user, self.id, self.client = user, drill_id, Client()
        self.client.force_login(user, "django.contrib.auth.backends.ModelBackend")

    def start(self, **form):
        self.id = self.client.post("/practice/", form)["Location"].split("/")[2]
        return self

    def post(self, act, value="", query=""):
        return self.client.post(f"/practice/{self.id}/clock/{query}", {"act": act, "value": value})

    def ask(self, act="watch", value="", query=""):
        reply = self.post(act, value, query)
        assert reply.status_code == 200, reply.content
        return reply.json()

    def skip_to(self, words=None):
        """Skips to the message with these words, or to the last."""
        state = self.ask()
        while state["until"] and not (words and words in state["message"]["say"]):
            state = self.ask("skip", state["heard"])
        return state

    def tap(self, kind, **fields):
        at = self.drill.moment(self.drill.position).isoformat()
        sent = {"id": str(uuid4()), "kind": kind, "at": at, **fields}
        return str(append(self.id, sent, Author.of(self.user, "tablet")).id)

    @property
    def drill(self):
        return find_drill(self.id)

    @property
    def ledger(self):
        return fresh_ledger(self.drill.incident)


@pytest.fixture
def tab(db):
    return Tab


@pytest.fixture
def wait():
    """Stops the server's clock, and gives a way to move it on by some seconds."""
    with patch("django.utils.timezone.now", return_value=timezone.now()) as now:

        def move_on(seconds):
            now.return_value += timedelta(seconds=seconds)

        yield move_on
