"""The check that every kind of entry goes through: a pushed board equals a freshly loaded one."""

import json
from uuid import uuid4

from django.utils import timezone

from command_board.engine.authors import Author
from command_board.engine.drawing import draw
from command_board.engine.screens import fragments_of
from command_board.journal.append import append
from command_board.journal.incidents import find_incident, start_incident
from command_board.journal.ledgers import fresh_ledger
from command_board.live.sources import IncidentFeed
from fireground.roles import Role
from fireground.screen import Screen

CHIEF = Author("chief", Role.ADMIN, "tablet")


class WatchedIncident:
    """An incident, with a browser's copy of one screen that only ever receives pushes."""

    def __init__(self, screen="board", **details):
        self.id = start_incident(details, CHIEF)[0].pk
        self.feed = IncidentFeed(self.id, Screen.named[screen])
        self.version, self.fragments = None, {}
        self._take_push()

    def record(self, kind, **fields):
        """Records an entry, and fails unless the screen changed and now equals a fresh load."""
        entry = {"id": str(uuid4()), "kind": kind} | fields
        before = dict(self.fragments)
        self.hear(entry)
        assert self.fragments != before, f"'{kind}' changed nothing on the screen"
        assert self.fragments == self.fresh_load()
        return entry["id"]

    def hear(self, entry):
        append(self.id, entry, CHIEF)
        self._take_push()

    def _take_push(self):
        self.feed.refresh()
        self.version, self.last_push = self.feed.update_for(self.version, reads_closed=True)
        update = json.loads(self.last_push)
        for name in update["removed"]:
            del self.fragments[name]
        self.fragments |= {each["html"].split('id="')[1].split('"')[0]: each for each in update["fragments"]}

    def fresh_load(self):
        reading = self.feed.editions[-1].reading
        with timezone.override(reading.shared["zone"]):
            fragments = fragments_of(self.feed.screen, fresh_ledger(find_incident(self.id)))
            return {name: drawn.for_wire() for name, drawn in draw(fragments, reading.shared, {}).items()}
