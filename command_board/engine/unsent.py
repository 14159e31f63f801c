"""A journal as the server stored it, with a tablet's unsent entries on top."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from command_board.engine.authors import Author
from command_board.engine.decoding import decode
from command_board.engine.intake import take_in
from command_board.engine.ledger import Ledger
from command_board.engine.log import line
from command_board.engine.revisions import Strike
from command_board.engine.roster_facts import Source
from command_board.engine.rows import Row
from fireground.refusals import RefusedError

# The first three end an alarm, which must stay up until the server agrees. A join needs the other incident's
# journal.
SERVER_DECIDES = ("mayday_clear", "all_clear", "close", "join")
Sent = Mapping[str, Any]


class Step(NamedTuple):
    """What became of one unsent entry. With neither a row nor a refusal, it waits for the server."""

    sent: Sent
    row: Row | None = None
    refusal: str | None = None
    # What the log shows for the entry when it has no row.
    words: str = ""


class Unsent:
    """`ledger` is `stored` plus every step that has a row. One more entry costs one entry's fold."""

    def __init__(self, opening: Ledger, author: Author, ask: Source) -> None:
        self.stored = self.ledger = opening
        self.steps: list[Step] = []
        self._fields: dict[str, dict[str, Any]] = {}
        self._author, self._ask = author, ask

    def store(self, rows: Sequence[Row]) -> None:
        """Takes the server's next rows. If they match the tablet's own, the rest is not folded again."""
        self.stored = self.stored.plus([decode(row) for row in rows])
        self._fields |= {str(row.id): row.fields for row in rows}
        if len(rows) < len(self.steps) and all(map(_foreseen, self.steps, rows)):
            del self.steps[: len(rows)]
        else:
            self._lift()

    def follow(self, outbox: Sequence[Sent], now: datetime) -> Ledger:
        waiting = [sent for sent in outbox if sent["id"] not in self.stored.by_id]
        if [step.sent for step in self.steps] != waiting[: len(self.steps)]:
            self._lift()
        for sent in waiting[len(self.steps) :]:
            self.steps.append(self._take(sent, now))
        return self.ledger

    def uncounted(self) -> list[Step]:
        """The unsent entries that are not in `ledger` and have not been struck, newest first."""
        struck = {each.entry for each in self.ledger.revisions if isinstance(each, Strike)}
        return [step for step in reversed(self.steps) if not step.row and step.sent["id"] not in struck]

    def fields_of(self, key: str) -> dict[str, Any]:
        unsent = (step.row.fields for step in self.steps if step.row and str(step.row.id) == key)
        return self._fields[key] if key in self._fields else next(unsent)

    def _lift(self) -> None:
        self.ledger, self.steps = self.stored, []

    def _take(self, sent: Sent, now: datetime) -> Step:
        try:
            row, after = take_in(self.ledger, sent, self._author, now, self._ask)
        except RefusedError as refusal:
            return Step(sent, refusal=refusal.message, words=f"Likely to be refused. {refusal.message}")
        if row.kind in SERVER_DECIDES or _revises_what_the_server_decides(self.ledger, after):
            return Step(sent, words=line(after, after.received[-1]).text)
        self.ledger = after
        return Step(sent, row)


def _foreseen(step: Step, row: Row) -> bool:
    return step.row is not None and replace(step.row, recorded_at=row.recorded_at, fingerprint="") == row


def _revises_what_the_server_decides(before: Ledger, after: Ledger) -> bool:
    """Whether the entry restores an all-clear or the like, or strikes a join. Only the server may."""
    if after.revised is before.revised:
        return False
    was_void, void = before.revised.void(), after.revised.void()
    restored, struck = (
        {after.by_id[key].kind for key in keys} for keys in (was_void - void, void - was_void)
    )
    return "join" in struck or not restored.isdisjoint(SERVER_DECIDES)
