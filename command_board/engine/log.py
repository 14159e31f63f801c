"""The log, newest first. Struck entries stay in view."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from operator import is_

from command_board.engine.ledger import Ledger
from command_board.engine.revisions import Strike, struck_in_the_end
from command_board.incident.alerts.rules import Acknowledged
from command_board.radio.rules import Heard
from fireground.entry import Entry
from fireground.screen import Fragment
from fireground.words import phrase, sentence
from resources.requests.rules import RequestMade, Requests, alarm_label
from resources.units.rules import Note

ROWS_ON_BOARD = 40
URGENT = ("mayday", "evacuate", "withdraw", "hazard")


@dataclass(frozen=True)
class Line:
    id: str
    seq: int
    at: datetime
    recorded_at: datetime
    by: str
    unit: str | None
    text: str
    urgent: bool
    struck: bool
    remark: str
    # The radio line that the entry was read from.
    heard: str | None = None


def line(ledger: Ledger, entry: Entry, heard: str | None = None) -> Line:
    stamp, revised, unit = entry.stamp, ledger.revised, getattr(entry, "unit", None)
    strikes, correction = revised.struck.get(stamp.id, ()), revised.corrected.get(stamp.id)
    text = _words_for(ledger, entry)
    remark = phrase(
        *(phrase(f"struck by {strike.stamp.by}", strike.reason, between=": ") for strike in strikes),
        correction and f"corrected by {correction.stamp.by}",
        stamp.late and entry.kind != "reopen" and "after the close",
        stamp.reopens and "reopened the incident",
        stamp.amendment and f"amendment: {stamp.amendment}",
        between=" · ",
    )
    struck = bool(strikes or correction)
    text = text if unit or entry.kind == "note" else sentence(text)
    return Line(
        stamp.id,
        stamp.seq,
        stamp.at,
        stamp.recorded_at,
        stamp.by,
        unit,
        text,
        entry.kind in URGENT,
        struck,
        remark,
        heard,
    )


def _words_for(ledger: Ledger, entry: Entry) -> str:
    if isinstance(entry, Strike):
        return _what_it_strikes(ledger, entry)
    words = entry.describe(ledger.board.profile)
    if isinstance(entry, RequestMade):
        # Only the board knows which alarm was next.
        alarm = next((each.alarm for each in ledger.board[Requests].made if each.id == entry.id), None)
        return words.replace(entry.label(ledger.board.profile), alarm_label(alarm), 1) if alarm else words
    if isinstance(entry, Note) and entry.unit:
        # The row already shows the call sign.
        return re.sub(rf"^{re.escape(entry.unit)}[\s,:]+(?=\S)", "", words, flags=re.IGNORECASE)
    return words


def _what_it_strikes(ledger: Ledger, strike: Strike) -> str:
    target = struck_in_the_end(strike, ledger.by_id)
    if target is None:
        return strike.describe(ledger.board.profile)
    verb = "Struck" if target.stamp.id == strike.entry else "Took back a strike on"
    return phrase(f"{verb} no. {target.stamp.seq}", strike.reason, between=": ")


def _worth_a_row(ledger: Ledger, entry: Entry) -> bool:
    """Strikes and acknowledgements get no row. Nor does an entry whose correction only added to it."""
    if isinstance(entry, Strike | Acknowledged):
        return False
    later = ledger.revised.corrected.get(entry.stamp.id)
    return (
        later is None
        or later.at != entry.at
        or any(later.values().get(k) != v for k, v in entry.values().items())
    )


def _rows(ledger: Ledger, newest_first: Iterable[Entry]) -> Iterator[tuple[Entry, str | None]]:
    """Each entry that gets a row, with the radio line that it came from. That line gets no row."""
    heard: dict[str, str] = {}
    for entry in newest_first:
        if isinstance(entry, Heard) and (given := _given_by(ledger, entry)):
            heard[given.stamp.id] = entry.text
        elif _worth_a_row(ledger, entry):
            yield entry, heard.get(entry.stamp.id)


def _given_by(ledger: Ledger, words: Heard) -> Entry | None:
    """The entry that was read from this radio line, unless only one of the two is struck."""
    given, struck = ledger.by_id.get(words.entry or ""), ledger.revised.struck
    if given is None or isinstance(given, Heard) or given.at != words.at or given.stamp.seq > words.stamp.seq:
        return None
    together = (given.stamp.id in struck) == (words.stamp.id in struck)
    return given if together and _worth_a_row(ledger, given) else None


def _row(ledger: Ledger, entry: Entry, heard: str | None) -> Fragment:
    order, shown = (-entry.at.timestamp(), -entry.stamp.seq), line(ledger, entry, heard)
    return Fragment(f"log-{entry.stamp.id}", "log", "board/log_row.html", {"line": shown}, order)


def log_rows(ledger: Ledger, newest_first: Iterable[Entry]) -> Iterator[Fragment]:
    return (_row(ledger, *each) for each in islice(_rows(ledger, newest_first), ROWS_ON_BOARD))


def recent_log(ledger: Ledger) -> Iterator[Fragment]:
    return log_rows(ledger, reversed(ledger.received))


class RecentLog:
    """`recent_log` for a feed. It keeps its rows until a revision or a request changes one."""

    def __init__(self) -> None:
        self.drawn_from: tuple[object, object] = (None, None)
        self.kept: dict[tuple[str, str | None], Fragment] = {}

    def rows(self, ledger: Ledger) -> Iterable[Fragment]:
        drawn_from = (ledger.revised, ledger.board[Requests].made)
        kept, rows = self.kept if all(map(is_, drawn_from, self.drawn_from)) else {}, {}
        for entry, heard in islice(_rows(ledger, reversed(ledger.received)), ROWS_ON_BOARD):
            rows[entry.stamp.id, heard] = kept.get((entry.stamp.id, heard)) or _row(ledger, entry, heard)
        self.drawn_from, self.kept = drawn_from, rows
        return rows.values()
