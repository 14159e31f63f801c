"""The engine, as a browser runs it, draws the simulator's fires exactly as the server does."""

import json
import re
from uuid import uuid4

import pytest

from command_board.engine.unsent import SERVER_DECIDES
from command_board.web import runtime
from fireground.screen import Screen
from tests.simulator.fires import entries_of
from tests.simulator.journal import INCIDENT
from tests.support.fire import DISPATCH

pytestmark = pytest.mark.skipif(bool(runtime.missing()), reason=str(runtime.missing()))

SEEDS = (11, 0, 13, 8)
# These show other incidents, which no one journal knows.
FROM_OUTSIDE = ("same-fire", "other-incidents")
START = """async () => {
  const main = document.querySelector("script[type=module]").src;
  const { Thread } = await import(main.replace(/js\\/.*/, "js/engine/thread.js"));
  window.thread = new Thread(() => {});
  await thread.ask("load", { runtime: JSON.parse(document.getElementById("page").textContent).engine });
}"""


class Pair:
    """One incident on the server and in the page's worker."""

    def __init__(self, server, page):
        self.server, self.page, self.id = server, page, str(uuid4())
        self.start = INCIDENT | {"id": self.id, "dispatched_at": DISPATCH.isoformat()}
        assert server.api("/incidents", self.start)[0] == 201
        self.drawing = {}

    def ask(self, method, **args):
        return self.page.evaluate("([method, args]) => thread.ask(method, args)", [method, args])

    def kit(self, user):
        return self.server.api("/tablet/kit", user=user)[1]["kit"]

    def open_as(self, user):
        stored = self.server.api(f"/incidents/{self.id}/rows")[1]
        self.ask("open", kit=self.kit(user), profile=stored["profile"], opening=stored["opening"])
        self.ask("store", rows=stored["rows"])

    def send(self, user, entry):
        return self.server.api(f"/incidents/{self.id}/entries", entry, user)[0] == 201

    def drawn(self, screen, unsent):
        answer = self.ask("draw", screen=screen, unsent=unsent)
        kept = {} if answer["whole"] else self.drawing
        self.drawing = {name: each for name, each in kept.items() if name not in answer["removed"]}
        self.drawing |= {each["id"]: (each["slot"], each["html"]) for each in answer["changed"]}
        return self.drawing

    def served(self, screen):
        update = json.loads(self.page.request.get(f"/live/{self.id}/{screen}/").text())["update"]
        return {
            re.search(r'id="([^"]+)" data-order', each["html"])[1]: (each["slot"], each["html"])
            for each in update["fragments"]
            if each["slot"] not in FROM_OUTSIDE
        }

    def assert_stored_rows_match(self):
        self.open_as("chief")
        for screen in Screen.named:
            assert self.drawn(screen, []) == self.served(screen)
        log = f"/incidents/{self.id}/log/"
        assert self.ask("log", unsent=[]) == self.page.request.get(log).text()
        for row in self.server.api(f"/incidents/{self.id}/entries")[1]["items"][::4]:
            form = self.page.request.get(f"{log}{row['id']}/").text()
            assert self.ask("entry", id=row["id"], unsent=[]) == form


def as_several_operators(pair, seed):
    """Each entry is drawn unsent on its author's tablet, and then sent."""
    opened_as = None
    for user, entry in entries_of(seed):
        if user != opened_as:
            pair.open_as(opened_as := user)
        before, foreseen = pair.served("board"), pair.drawn("board", [entry])
        assert pair.send(user, entry)
        assert foreseen == (before if entry["kind"] in SERVER_DECIDES else pair.served("board")), entry
        rows = pair.server.api(f"/incidents/{pair.id}/rows")[1]["rows"]
        pair.ask("store", rows=rows[-1:])
        assert pair.drawn("board", [entry]) == pair.served("board"), entry


def as_one_tablet_with_no_link(pair, seed):
    """The whole fire is unsent, on an incident that the engine starts for itself."""
    pair.ask("start", kit=pair.kit("chief"), start=pair.start)
    unsent = []
    for _, entry in entries_of(seed):
        if entry["kind"] not in SERVER_DECIDES:
            unsent.append(entry | {"seen": 0})
            pair.send("chief", unsent[-1])
            assert pair.drawn("board", unsent) == pair.served("board"), entry
    for screen in Screen.named:
        assert pair.drawn(screen, unsent) == pair.served(screen)
    line = {"text": "engine 12 going in floor 2 with 3 for search"}
    assert pair.ask("radio", **line, unsent=unsent) == pair.server.api(f"/incidents/{pair.id}/radio", line)[1]


def test_every_fragment_of_the_simulators_fires_is_the_servers(tablet, server):
    page = tablet("chief")
    page.goto("/")
    page.evaluate(START)
    for turn, seed in enumerate(SEEDS):
        pair = Pair(server, page)
        (as_one_tablet_with_no_link if turn % 2 else as_several_operators)(pair, seed)
        pair.assert_stored_rows_match()
    assert pair.ask("selfTest", kit=pair.kit("aide"))["ok"]
