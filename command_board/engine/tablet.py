"""The engine as a tablet runs it. It draws the stored rows plus the outbox, and decides nothing."""

from base64 import b64decode
from collections.abc import Mapping, Sequence
from datetime import datetime
from io import BytesIO
from typing import Any
from zoneinfo import ZoneInfo

from django.template.loader import render_to_string
from django.utils import timezone

from command_board.engine.authors import Author
from command_board.engine.checking import check
from command_board.engine.decoding import board_from_opening
from command_board.engine.drawing import Drawing, draw
from command_board.engine.ledger import Ledger
from command_board.engine.log import RecentLog
from command_board.engine.log_sheets import entry_context, whole_log_context
from command_board.engine.opening import opening_of
from command_board.engine.profile_toml import read_profile
from command_board.engine.radio_line import RadioLine, reading_on
from command_board.engine.roster_copy import RosterCopy
from command_board.engine.rows import row_from_wire
from command_board.engine.screens import fragments_of, shared_context
from command_board.engine.unsent import Sent, Unsent
from command_board.incident.closing.rules import Closing
from fireground.refusals import MalformedError
from fireground.roles import Role
from fireground.screen import Screen
from resources.units.renaming import FormerNames

Json = Mapping[str, Any]


class Tablet:
    """One incident on one device. `kit` and the rows are as `devices.api` gives them."""

    def __init__(self, kit: Json, profile: str, opening: Json) -> None:
        board = board_from_opening(read_profile(profile), opening)
        self.zone = ZoneInfo.from_file(BytesIO(b64decode(kit["zone_file"])), key=kit["zone"])
        self.author = Author(kit["author"], Role(kit["role"]), kit["device"])
        self._roster = RosterCopy(board.profile, kit["apparatus"], kit["members"])
        self.journal = Unsent(Ledger.opening(board), self.author, self._roster.known_about)
        self._log = RecentLog()
        self._drawing: Drawing = {}
        self._shared: Json = {}
        self._listed: tuple[str, Ledger] | None = None

    @classmethod
    def starting(cls, kit: Json, start: Json, now: datetime) -> "Tablet":
        """Starts an incident that no server has seen. Invalid details are dropped, as the outbox will do."""
        usual = kit["profiles"][kit["profile"]]
        profile = kit["profiles"].get(start.get("profile"), usual)
        try:
            return cls(kit, profile, opening_of(start, read_profile(profile), now))
        except MalformedError:
            return cls(kit, usual, {"dispatched_at": start["dispatched_at"]})

    def store(self, rows: Sequence[Json]) -> None:
        first = self.journal.stored.seq + 1
        if [row["seq"] for row in rows] != list(range(first, first + len(rows))):
            raise ValueError(f"These rows do not run on from no. {first}.")
        self.journal.store([row_from_wire(row) for row in rows])

    def draw(self, screen: str, unsent: Sequence[Sent], now: datetime) -> dict[str, Any]:
        """The fragments that differ from the last drawing.

        If the stored rows have changed, `stored` lists the ids of the fragments that they alone would draw.
        """
        ledger, before = self.journal.follow(unsent, now), self._drawing
        with timezone.override(self.zone):
            stored = self._ids_as_stored(screen)
            shared = shared_context(ledger.board)
            fragments = fragments_of(Screen.named[screen], ledger, self._log)
            drawing = draw(fragments, shared, before if shared == self._shared else {})
        self._drawing, self._shared = drawing, shared
        return {
            "seq": self.journal.stored.seq,
            "changed": [
                {"id": name, **drawn.for_wire()}
                for name, drawn in drawing.items()
                if name not in before or before[name].shown != drawn.shown
            ],
            "whole": not before,
            "removed": [name for name in before if name not in drawing],
            "stored": stored,
            "refused": {step.sent["id"]: step.refusal for step in self.journal.steps if step.refusal},
            "withheld": [step.sent["id"] for step in self.journal.steps if not (step.row or step.refusal)],
        }

    def _ids_as_stored(self, screen: str) -> list[str] | None:
        if self._listed == (screen, self.journal.stored):
            return None
        self._listed = (screen, self.journal.stored)
        return [each.id for each in fragments_of(Screen.named[screen], self.journal.stored)]

    def radio(
        self, text: str, unsent: Sequence[Sent], now: datetime, heard_at: str | None = None
    ) -> dict[str, Any]:
        try:
            line = check(RadioLine, {"text": text, "heard_at": heard_at}, None)
        except MalformedError as refusal:
            return {"code": refusal.code, "message": refusal.message}
        return reading_on(self.journal.follow(unsent, now), line, now, self.zone)

    def log(self, unsent: Sequence[Sent], now: datetime, query: str = "") -> str:
        """`query` is the query string that the server's own log page takes, such as `?page=2`."""
        ledger = self.journal.follow(unsent, now)
        page = query.partition("page=")[2]
        not_sent = {"stored": self.journal.stored.seq, "uncounted": () if page else self.journal.uncounted()}
        with timezone.override(self.zone):
            return render_to_string("board/whole_log.html", whole_log_context(ledger, page) | not_sent)

    def entry(self, id: str, unsent: Sequence[Sent], now: datetime) -> str:  # noqa: A002
        ledger = self.journal.follow(unsent, now)
        entry = ledger.by_id.get(id)
        if entry is None:
            step = next((step for step in self.journal.uncounted() if step.sent["id"] == id), None)
            return render_to_string("board/entry_not_counted.html", {"step": step})
        may_change = self.author.role.covers(entry.needs_role) and not ledger.board[Closing].closed_at
        with timezone.override(self.zone):
            context = entry_context(ledger, entry, self.journal.fields_of(id), may_change=may_change)
            return render_to_string(
                "board/entry.html", context | {"unsent": id not in self.journal.stored.by_id}
            )

    def roster(self, unsent: Sequence[Sent], now: datetime) -> dict[str, Any]:
        board = self.journal.follow(unsent, now).board
        return {"items": self._roster.apparatus, "renamed": list(board[FormerNames].reach)}
