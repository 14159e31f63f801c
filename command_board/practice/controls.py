"""What a board can ask of its drill, and what it is told in return."""

from collections.abc import Callable, Mapping
from typing import Any

from django.urls import reverse
from django.utils import timezone

from command_board.accounts.models import User
from command_board.engine.template_tags import instant
from command_board.practice import running
from command_board.practice.marking import marked
from command_board.practice.models import LEASE, SPEEDS, Drill
from fireground.refusals import ConflictError, MalformedError
from fireground.roles import Role


def _one_of(value: str, choices: range | tuple[int, ...]) -> int:
    if value not in map(str, choices):
        raise MalformedError("invalid_field", "value: That is not one of the choices.", "value")
    return int(value)


def _pause(drill: Drill, value: str) -> None:
    drill.paused = bool(_one_of(value, (0, 1)))


def _set_speed(drill: Drill, value: str) -> None:
    drill.speed = _one_of(value, SPEEDS)


def _hand_over(drill: Drill, value: str) -> None:
    drill.plays_itself = bool(_one_of(value, (0, 1)))
    drill.speed = SPEEDS[-1 if drill.plays_itself else 0]


def _skip(drill: Drill, value: str) -> None:
    """Skips ahead only if `value` names the current message, so a tap as the next arrives skips nothing."""
    if value == str(drill.heard):
        running.skip(drill)


def _record_for_me(drill: Drill, value: str) -> None:
    if drill.incident.closed:
        raise ConflictError("closed", "This drill is over.")
    running.record_missing(drill, marked(drill)[_one_of(value, range(drill.heard))])


ACTS: Mapping[str, Callable[[Drill, str], None]] = {
    "watch": lambda _drill, _value: None,
    "pause": _pause,
    "speed": _set_speed,
    "plays-itself": _hand_over,
    "skip": _skip,
    "record": _record_for_me,
    "end": lambda drill, _value: running.end(drill),
}


def act(drill: Drill, name: str, value: str) -> None:
    if name not in ACTS:
        raise MalformedError("invalid_field", "act: A drill has no such control.", "act")
    ACTS[name](drill, value)


def may_read_debrief(user: User, drill: Drill) -> bool:
    return user.may(Role.COMMANDER) or (user.may(Role.SUPPORT) and drill.incident.started_by == user.username)


def state(drill: Drill, user: User) -> dict[str, Any]:
    now, heard = timezone.now(), marked(drill)
    return {
        "time": int(instant(drill.moment(drill.position_at(now)))),
        "rate": drill.rate,
        "runsFor": max(0, (drill.seen_at + LEASE - now).total_seconds() * 1000),
        "until": drill.coming and int(instant(drill.moment(drill.coming.at))),
        "paused": drill.paused,
        "speed": drill.speed,
        "speeds": SPEEDS,
        "playsItself": drill.plays_itself,
        "heard": drill.heard,
        "messages": len(drill.script.messages),
        "message": {name: getattr(drill.latest, name) for name in ("speaker", "say", "notice", "shows")},
        "wanted": len(heard[-1].answers),
        "missing": len(heard[-1].missing),
        "missed": sum(len(each.missing) for each in heard[:-1]),
        "closed": drill.incident.closed,
        "onward": reverse("drill-over", args=[drill.pk]) if may_read_debrief(user, drill) else "/",
    }
