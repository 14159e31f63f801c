"""The payload. What nobody has said is left out, even where NERIS requires it."""

import json
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from command_board.exports.case import Case
from command_board.exports.neris import known
from command_board.exports.neris.answers import saved_answers
from command_board.exports.neris.codes import BY_FIREFIGHTERS
from command_board.exports.neris.questions import (
    ALARMS,
    CALL_TIMES,
    OUTSIDE_FIRE,
    STRUCTURE_FIRE,
    TYPES,
    Answers,
    is_a,
    unanswered,
    usable_number,
)
from command_board.exports.paper.stationery import DRILL
from fireground.details import call_type
from fireground.words import listing

LOCATION = ("number", "street", "postal_community", "county", "state", "postal_code")
ORIGIN = ("floor_of_origin", "room_of_origin_type", "arrival_condition", "damage_type")


def _pick(answers: Answers, *names: str) -> dict[str, Any]:
    return {name: answers.get(name) for name in names}


def _without_blanks(value: Any) -> Any:
    if isinstance(value, list):
        return [_without_blanks(each) for each in value]
    if not isinstance(value, dict):
        return value
    kept = {name: _without_blanks(each) for name, each in value.items()}
    return {name: each for name, each in kept.items() if each not in (None, "", [], {})}


def _fire_detail(answers: Answers) -> dict[str, Any] | None:
    if is_a(answers, STRUCTURE_FIRE):
        where = {"type": "STRUCTURE", **_pick(answers, *ORIGIN), "cause": answers.get("structure_cause")}
    elif is_a(answers, OUTSIDE_FIRE):
        where = {"type": "OUTSIDE", "cause": answers.get("outside_cause")}
    else:
        return None
    common = _pick(answers, "water_supply", "investigation_needed", "investigation_types")
    return {"location_detail": where, **common}


def _casualty_rescues(case: Case, answers: Answers) -> Iterator[dict[str, Any]]:
    for each in known.casualties(case):
        outcome = answers.get(f"rescue_{each.key}")
        removal = answers.get(f"removal_{each.key}") if outcome in BY_FIREFIGHTERS else None
        how = {"type": outcome, "removal_or_nonremoval": {"type": removal}}
        rescue = {"mayday": each.mayday, "ffrescue_or_nonffrescue": how}
        yield from [{"type": "FF" if each.mayday else "NONFF", "rescue": rescue}] * each.count


def _actions(case: Case, answers: Answers) -> dict[str, Any] | None:
    if taken := list(dict.fromkeys((*known.actions(case), *answers.get("actions", ())))):
        return {"type": "ACTION", "actions": taken}
    return {"type": "NOACTION", "noaction_type": answers["no_action"]} if "no_action" in answers else None


def payload(case: Case, answers: Answers) -> dict[str, Any]:
    number = answers.get("incident_number") or usable_number(case)
    location = {**_pick(answers, *LOCATION), "additional_info": known.address(case)}
    units = _without_blanks([known.unit_response(case, each) for each in case.apparatus])
    types = dict.fromkeys(answers[name] for name in TYPES if name in answers)
    dispatch = {
        "incident_number": answers.get("dispatch_number") or number,
        "incident_code": call_type(case.board).label[: known.LONGEST],
        **{name: case.iso(datetime.fromisoformat(answers[name])) for name in CALL_TIMES if name in answers},
        "incident_clear": case.closed_at and case.iso(case.closed_at),
        "location": location,
        "comments": [{"comment": DRILL}] if case.drill else None,
    }
    base = _pick(
        answers, "department_neris_id", "displacement_count", "outcome_narrative", "impediment_narrative"
    )
    draft = {
        "base": {**base, "incident_number": number, "location": location},
        "incident_types": [{"type": code, "primary": code == answers.get(TYPES[0])} for code in types],
        "dispatch": dispatch,
        "unit_responses": units,
        "tactic_timestamps": known.tactic_timestamps(case),
        "actions_tactics": {"action_noaction": _actions(case, answers)},
        "casualty_rescues": list(_casualty_rescues(case, answers)),
        "fire_detail": _fire_detail(answers),
        **{name: {"presence": {"type": answers.get(name)}} for name in ALARMS},
    }
    filled: dict[str, Any] = _without_blanks(draft)
    # Required even when it is empty.
    filled.setdefault("dispatch", {})["unit_responses"] = units
    return filled


def gaps_in_the_log(case: Case) -> Iterator[str]:
    """Sentences on what the log lacks. NERIS requires none of it, and the form cannot supply it."""
    if case.closed_at is None:
        yield "The incident is still open, so it has no clear time."
    if not case.apparatus:
        yield "No unit was logged."
    came = [each for each in case.apparatus if not each.called_off]
    lacking = {
        "staffing": [each for each in came if each.staffing is None],
        "dispatch time": [each for each in case.apparatus if not each.first("dispatched")],
        "responding time": [each for each in came if not each.first("responding")],
        "arrival time": [each for each in came if not each.checked_in],
    }
    for what, units in lacking.items():
        if units:
            yield f"No {what} for {listing(each.unit.name for each in units)}."


def _as_file(content: object) -> bytes:
    return json.dumps(content, indent=2, ensure_ascii=False).encode()


def write_draft(case: Case) -> bytes:
    return _as_file(payload(case, saved_answers(case.incident)))


def write_missing(case: Case) -> bytes:
    """Lists what is missing in a separate file, since NERIS refuses a payload with unknown keys."""
    missing = unanswered(case, saved_answers(case.incident))
    questions = [{"field": each.name, "label": each.label} for each in missing]
    return _as_file({"missing": questions, "gaps_in_the_log": list(gaps_in_the_log(case))})
