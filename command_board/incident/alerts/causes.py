"""Gathers the alerts that are up into the strip's rows, one for each cause. The API still lists them all."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import IntEnum

from command_board.incident.alerts.review_words import ReviewWords
from command_board.incident.alerts.rules import Alert, AlertKey, Standing
from fireground.board import Board


class Concern(IntEnum):
    """Within a level, the order on the strip."""

    PEOPLE = 0
    AIR = 1
    FIRE = 2
    PROCEDURE = 3


@dataclass(frozen=True)
class Cause:
    concern: Concern
    # What follows the number, when several alerts share the row: "3 crews need relief".
    heading: str
    codes: tuple[str, ...]
    # The heading does not say what is wrong, so each button must.
    mixed: bool = False


_CAUSES = (
    Cause(Concern.PEOPLE, "crews failed the PAR", ("mayday_required",)),
    Cause(Concern.PEOPLE, "crews are not out", ("still_inside", "not_clear", "inside_defensive")),
    Cause(Concern.PEOPLE, "crews not answering", ("no_contact",)),
    Cause(Concern.PEOPLE, "crews not together", ("crew_short",)),
    Cause(Concern.PEOPLE, "counts do not match", ("count_mismatch",)),
    Cause(Concern.PEOPLE, "stood down but inside", ("released_inside",)),
    Cause(Concern.PEOPLE, "PAR warnings", ("par_required", "par_overdue")),
    Cause(Concern.PEOPLE, "gaps in the standby", ("no_ric", "two_out", "ric_short")),
    Cause(Concern.PEOPLE, "with no green tag", ("tag_at_door", "tag_inside")),
    Cause(Concern.PEOPLE, "crews may be inside", ("entry_missing",)),
    Cause(Concern.PEOPLE, "crews differ at the door", ("door_mismatch",)),
    Cause(Concern.PEOPLE, "reports logged twice", ("possible_duplicate",)),
    Cause(Concern.PEOPLE, "crews above the fire", ("above_fire",)),
    Cause(Concern.PEOPLE, "inside alone", ("crew_alone",)),
    Cause(Concern.PEOPLE, "counts not confirmed", ("count_unconfirmed",)),
    Cause(Concern.AIR, "low on air", ("low_air",)),
    Cause(Concern.AIR, "may be low on air", ("air_estimate",)),
    Cause(Concern.AIR, "crews need relief", ("work_cycle",)),
    *(Cause(Concern.FIRE, "", (code,)) for code in ("high_wind", "no_water", "no_progress")),
    Cause(Concern.FIRE, "engines have no draft", ("draft_overdue",)),
    Cause(Concern.PROCEDURE, "crews in, basement unknown", ("entry_before_360",)),
)
# Each of these alerts has words that must be read, so it never shares a row.
_APART = ("mayday", "possible_mayday", "emergency_button", "priority_traffic", "not_held")
# A MAYDAY or an order to leave sets off many warnings at once. While one is up, they share two rows.
_EMERGENCIES = ("mayday", "still_inside", "not_clear")
_IN_AN_EMERGENCY = (
    Cause(
        Concern.PEOPLE,
        "things to do now",
        ("par_required", "par_overdue", "par_due", "no_ric", "two_out", "ric_short", "next_alarm_due"),
    ),
    Cause(
        Concern.AIR,
        "other warnings",
        (
            *("above_fire", "crew_alone", "count_unconfirmed", "work_cycle", "entry_before_360"),
            *("high_wind", "no_water", "no_progress", "draft_overdue", "water_short", "command_inside"),
            *("rid_due", "staging_needed", "staffing_short", "no_command_officer"),
        ),
        mixed=True,
    ),
)
# Each alert on the left is hidden while the same crew has one on the right, which says as much or more. None
# on the right may be timed, or it would hide the other before its own deadline.
_SAID_BY: Mapping[str, tuple[str, ...]] = {
    "inside_defensive": ("still_inside",),
    "no_contact": ("mayday_required",),
    "count_mismatch": ("mayday_required",),
    "above_fire": ("still_inside", "inside_defensive"),
    "entry_before_360": ("still_inside", "inside_defensive"),
    "two_out": ("no_ric",),
    "par_due": ("par_required",),
}
_USUALLY = {code: cause for cause in _CAUSES for code in cause.codes}
_URGENTLY = _USUALLY | {code: cause for cause in _IN_AN_EMERGENCY for code in cause.codes}


@dataclass(frozen=True)
class Fact:
    """An alert, with the others of its level that it hides. One acknowledgement covers them all."""

    key: AlertKey
    alerts: tuple[Alert, ...]

    @property
    def lead(self) -> Alert:
        return self.alerts[0]


@dataclass(frozen=True)
class Row:
    name: str
    cause: Cause
    facts: tuple[Fact, ...]

    @property
    def order(self) -> tuple[float, ...]:
        first = min((fact.lead for fact in self.facts), key=lambda alert: (alert.rule.rank, alert.since))
        return (
            float(first.rule.level != "alarm"),
            float(self.cause.concern),
            first.rule.rank,
            first.since.timestamp(),
        )


def _facts(standing: Standing) -> Iterator[Fact]:
    up = {(alert.rule.code, alert.condition.unit) for alert in standing.alerts.values()}
    echoes, shown = defaultdict(list), {}
    for key, alert in standing.alerts.items():
        unit = alert.condition.unit
        said_by = next((code for code in _SAID_BY.get(alert.rule.code, ()) if (code, unit) in up), None)
        if said_by is None:
            shown[key] = alert
        elif alert.condition.due is None:
            echoes[said_by, unit, alert.rule.level].append(alert)
    for key, alert in shown.items():
        yield Fact(key, (alert, *echoes[alert.rule.code, alert.condition.unit, alert.rule.level]))


def _own_cause(board: Board, alert: Alert) -> Cause:
    code = alert.rule.code
    urgent = alert.rule.level == "alarm" or code in _APART
    heading = f"× {board.profile[ReviewWords].name(code)}"
    return Cause(Concern.PEOPLE if urgent else Concern.PROCEDURE, heading, (code,))


def rows(board: Board) -> list[Row]:
    """The strip's rows. They include timed alerts that are not due yet, which the browser shows when due."""
    facts = list(_facts(board[Standing]))
    causes = _URGENTLY if any(fact.lead.rule.code in _EMERGENCIES for fact in facts) else _USUALLY
    gathered = defaultdict(list)
    for fact in facts:
        code = fact.lead.rule.code
        cause = causes.get(code) or _own_cause(board, fact.lead)
        gathered[repr(fact.key if code in _APART else cause.codes), cause].append(fact)
    found = (Row(name, cause, tuple(its)) for (name, cause), its in gathered.items())
    return sorted(found, key=lambda row: row.order)
