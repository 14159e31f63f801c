"""The alerts that are up: since when, and who has acknowledged each."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from itertools import chain

from accountability.crews.repeating_alerts import Repeatable, has_new_cause
from fireground.alerts import AlertRule, Condition
from fireground.board import Board, derived_each
from fireground.entry import Entry
from fireground.fields import Key, Text
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CrewName

subject = Subject()

# A tablet shows a timed alert by its estimate of the server's clock, which may be a little ahead.
CLOCK_SLACK = timedelta(seconds=3)
AlertKey = tuple[str, str | None, str | None]
# The warnings about tactics and resources, on which departments differ. No other alert can be switched off,
# because each is about who is inside, their air, or who will go in for them.
SWITCHABLE = frozenset(
    {
        *("above_fire", "entry_before_360", "no_water", "no_progress", "high_wind"),
        *("command_inside", "no_command_officer", "draft_overdue", "water_short"),
        *("rid_due", "next_alarm_due", "staging_needed", "staffing_short"),
    }
)


@dataclass(frozen=True)
class AlertSources(Section, key="alerts"):
    # For each alert's code, where the department's procedures give the rule.
    references: Mapping[str, str] = field(default_factory=dict)
    # The codes of the warnings that the department has switched off.
    off: tuple[str, ...] = ()


@dataclass(frozen=True)
class Alert:
    rule: AlertRule
    condition: Condition
    since: datetime
    acknowledged_by: str | None = None

    @property
    def text(self) -> str:
        return phrase(f"{self.condition.title}.", self.condition.detail)


@dataclass(frozen=True)
class Standing:
    # This includes timed alerts that are not due yet, so that a screen can raise them offline.
    alerts: Mapping[AlertKey, Alert] = field(default_factory=dict)

    def ranked(self) -> list[Alert]:
        return sorted(self.alerts.values(), key=lambda a: (a.rule.level != "alarm", a.rule.rank, a.since))

    def at(self, now: datetime) -> list[Alert]:
        return [alert for alert in self.ranked() if alert.condition.due is None or alert.condition.due <= now]


@dataclass(frozen=True, kw_only=True)
class Acknowledged(Entry, kind="acknowledge"):
    """Silences an alert, on the record. Only facts end it, and if it returns it is a new one."""

    correctable = False

    code: Key
    unit: CrewName | None = None
    about: Text | None = None

    def describe(self, profile: Profile) -> str:
        return (
            f"Acknowledged: {self.code.replace('_', ' ').replace('mayday', 'MAYDAY').replace('par ', 'PAR ')}"
        )


@subject.on(Acknowledged)
def acknowledge(board: Board, entry: Acknowledged) -> Board:
    alerts = dict(board[Standing].alerts)
    for key, alert in alerts.items():
        condition = alert.condition
        meant = entry.about == condition.about if entry.about else True
        whose = entry.unit == condition.unit or (entry.about and key[1] is None)
        if meant and whose and entry.code == key[0] and alert.since <= entry.at + CLOCK_SLACK:
            alerts[key] = replace(alert, acknowledged_by=alert.acknowledged_by or entry.stamp.by)
    return board.write(Standing(alerts))


def _key(rule: AlertRule, condition: Condition) -> AlertKey:
    known_by_about = isinstance(condition, Repeatable) and condition.about
    return rule.code, None if known_by_about else condition.unit, condition.about


def _found_by(board: Board, rule: AlertRule) -> list[tuple[AlertKey, AlertRule, Condition]]:
    if rule.code in SWITCHABLE and rule.code in board.profile[AlertSources].off:
        return []
    return [(_key(rule, condition), rule, condition) for condition in rule.find(board)]


def take_stock(board: Board, rules: Iterable[AlertRule], at: datetime) -> Board:
    """Runs each alert rule whose states have changed, unless the profile has switched it off.

    An alert that was already up keeps its start time. It stays acknowledged unless it has a new cause.
    """
    before = board[Standing].alerts
    after = {}
    for key, rule, condition in chain.from_iterable(derived_each(board, _found_by, tuple(rules))):
        stood = before.get(key)
        if stood is not None and (stood.condition is condition or stood.condition == condition):
            after[key] = stood
        elif stood is None or stood.condition.due != condition.due:
            after[key] = Alert(rule, condition, condition.due or condition.since or at)
        elif has_new_cause(stood.condition, condition):
            after[key] = Alert(rule, condition, stood.since)
        else:
            after[key] = replace(stood, condition=condition)
    return board if after == before else board.write(Standing(after))
