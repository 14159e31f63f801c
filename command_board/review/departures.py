"""Each stretch for which an alert stood, found by running the live rules over the whole journal."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from hashlib import sha256

from command_board.review.questions import ReviewWords
from command_board.rules.closing import Closing
from command_board.rules.ledger import Ledger
from command_board.rules.standing import Alert, AlertKey, AlertSources, Standing
from fireground.alerts import Level
from fireground.entry import Entry
from fireground.profile import Profile


@dataclass(frozen=True)
class Departure:
    # Names it for a comment. It lasts through amendments, even one that corrects its time.
    key: str
    code: str
    level: Level
    unit: str | None
    start: datetime
    end: datetime
    # Nothing ended it: it stood at the close or, on an open incident, stands now.
    unresolved: bool
    # What all of its kind are called, and what the board said of this one.
    name: str
    text: str
    reference: str
    acknowledged_by: str | None
    acknowledged_at: datetime | None
    question: str

    @property
    def length(self) -> timedelta:
        return self.end - self.start


@dataclass(frozen=True)
class _Raised:
    alert: Alert
    # The entry after which the rules first held it, which for a timed alert is before its deadline.
    by: Entry
    acknowledged: tuple[str, datetime] | None = None

    @property
    def start(self) -> datetime:
        return max(self.alert.since, self.by.at)

    def following(self, alert: Alert, entry: Entry) -> "_Raised":
        # Its first words are kept, unless it had not yet fallen due or had yet to name its crew.
        keeps_words = entry.at > self.start and alert.condition.unit == self.alert.condition.unit
        heard = (alert.acknowledged_by, entry.at) if alert.acknowledged_by else None
        return replace(
            self, alert=self.alert if keeps_words else alert, acknowledged=self.acknowledged or heard
        )


def _stretches(ledger: Ledger, end: datetime) -> Iterator[tuple[AlertKey, _Raised, datetime, bool]]:
    raised: dict[AlertKey, _Raised] = {}
    for entry, board in ledger.history():
        closed = board[Closing].closed_at is not None
        standing = {} if closed else board[Standing].alerts
        for key, each in list(raised.items()):
            if key not in standing or standing[key].since != each.alert.since:
                yield key, raised.pop(key), entry.at, closed
        for key, alert in standing.items():
            raised[key] = (raised.get(key) or _Raised(alert, entry)).following(alert, entry)
    yield from ((key, each, end, True) for key, each in raised.items())


def _departure(
    profile: Profile, key: AlertKey, raised: _Raised, end: datetime, unresolved: bool
) -> Departure:
    alert, words = raised.alert, profile[ReviewWords]
    code, unit = alert.rule.code, alert.condition.unit
    acknowledged_by, acknowledged_at = raised.acknowledged or (None, None)
    return Departure(
        key=f"{code}-{sha256(repr((key, raised.by.id)).encode()).hexdigest()[:12]}",
        code=code,
        level=alert.rule.level,
        unit=unit,
        start=raised.start,
        end=end,
        unresolved=unresolved,
        name=words.name(code),
        text=alert.text,
        reference=profile[AlertSources].references.get(code, ""),
        acknowledged_by=acknowledged_by,
        acknowledged_at=acknowledged_at,
        question=words.question(code, unit),
    )


def departures(ledger: Ledger, end: datetime) -> tuple[Departure, ...]:
    """In order of their starts. One that began and ended in the same instant never stood, bar a MAYDAY."""
    found = (
        _departure(ledger.board.profile, key, raised, until, unresolved)
        for key, raised, until, unresolved in _stretches(ledger, end)
        if raised.start < until or (raised.start == until and (unresolved or key[0] == "mayday"))
    )
    return tuple(
        sorted(found, key=lambda each: (each.start, each.level != "alarm", each.code, each.unit or ""))
    )
