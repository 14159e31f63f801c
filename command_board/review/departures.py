"""Each period during which an alert was active, found by running the live rules over the whole journal."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from hashlib import sha256

from command_board.incident.alerts.review_words import ReviewWords
from command_board.incident.alerts.rules import Alert, AlertKey, AlertSources, Standing
from command_board.incident.closing.rules import Closing
from fireground.alerts import Level
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Profile

# A screen gives the entries of one act, such as a list of units, times that are a moment apart.
_ONE_ACT = timedelta(seconds=1)


@dataclass(frozen=True)
class Departure:
    # The key that a comment refers to. No amendment changes it, even one that corrects its time.
    key: str
    code: str
    level: Level
    unit: str | None
    start: datetime
    end: datetime
    # The alert was still active at the close or, on an open incident, is active now.
    unresolved: bool
    # The title for this kind of alert, and the board's words for this one.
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
    # The entry after which the rules first found the alert. For a timed alert, that is before its deadline.
    by: Entry
    acknowledged: tuple[str, datetime] | None = None

    @property
    def start(self) -> datetime:
        return max(self.alert.since, self.by.at)

    def following(self, alert: Alert, entry: Entry) -> "_Raised":
        # Keep the alert's first wording, unless it was not yet due or its crew has changed.
        keeps_words = entry.at > self.start and alert.condition.unit == self.alert.condition.unit
        heard = (alert.acknowledged_by, entry.at) if alert.acknowledged_by else None
        return replace(
            self, alert=self.alert if keeps_words else alert, acknowledged=self.acknowledged or heard
        )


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


class Lookout:
    """Takes the board after each entry in turn, and notes when each alert began and ended."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self._raised: dict[AlertKey, _Raised] = {}
        self._found: list[Departure] = []

    def see(self, entry: Entry, board: Board) -> None:
        closed = board[Closing].closed_at is not None
        standing = {} if closed else board[Standing].alerts
        for key, each in list(self._raised.items()):
            if key not in standing or standing[key].since != each.alert.since:
                self._end(key, entry.at, unresolved=closed)
        for key, alert in standing.items():
            raised = self._raised.get(key)
            if raised is None or raised.alert is not alert:
                self._raised[key] = (raised or _Raised(alert, entry)).following(alert, entry)

    def _end(self, key: AlertKey, at: datetime, *, unresolved: bool) -> None:
        """An alert that came and went between the entries of one act is left out, unless it is a MAYDAY."""
        raised = self._raised.pop(key)
        fleeting = raised.start == at or (raised.alert.rule.level != "alarm" and at - raised.start < _ONE_ACT)
        if raised.start <= at and (not fleeting or unresolved or key[0] == "mayday"):
            self._found.append(_departure(self.profile, key, raised, at, unresolved))

    def departures(self, end: datetime) -> tuple[Departure, ...]:
        for key in list(self._raised):
            self._end(key, end, unresolved=True)
        return tuple(
            sorted(
                self._found, key=lambda each: (each.start, each.level != "alarm", each.code, each.unit or "")
            )
        )
