"""What NERIS asks that the board cannot know, and when it needs each answer."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from command_board.exports.case import Case
from command_board.exports.neris import known
from command_board.exports.neris.codes import BY_FIREFIGHTERS, CODES, PRESENCE, REMOVALS, RESCUES, in_words

Answers = Mapping[str, Any]
Kind = Literal["text", "long", "number", "time", "one", "many"]

NUMBER = r"[\w:-]{1,255}"
CALL_TIMES = {
    "call_arrival": "Call reached the 911 center",
    "call_answered": "Call answered",
    "call_create": "Call entered in CAD",
}
ALARMS = {
    "smoke_alarm": "Smoke alarm",
    "fire_alarm": "Building fire alarm",
    "other_alarm": "Other alarm (CO, gas, heat)",
    "fire_suppression": "Sprinklers or other fixed suppression",
    "cooking_fire_suppression": "Cooking fire suppression",
}
TYPES = ("incident_type", "second_type", "third_type")
STRUCTURE_FIRE, OUTSIDE_FIRE = "FIRE||STRUCTURE_FIRE", "FIRE||OUTSIDE_FIRE"


@dataclass(frozen=True)
class Question:
    name: str
    label: str
    kind: Kind = "text"
    codes: list[str] | None = None
    # The draft is incomplete without an answer.
    needed: bool = False
    hint: str = ""
    pattern: str = ""
    between: tuple[int, int] = (0, 1_000_000)


def is_a(answers: Answers, kind: str) -> bool:
    return any((answers.get(name) or "").startswith(kind) for name in TYPES)


def usable_number(case: Case) -> str | None:
    number = case.details.number
    return number if number and re.fullmatch(NUMBER, number) else None


def _incident(case: Case) -> Iterator[Question]:
    number = usable_number(case)
    yield Question(
        "department_neris_id",
        "Department's NERIS ID",
        needed=True,
        hint="FD and eight digits.",
        pattern=r"FD[0-9]{8}",
    )
    hint = f"Leave it empty to use {number}." if number else "Letters, digits, hyphens and colons."
    yield Question("incident_number", "Incident number", needed=not number, hint=hint, pattern=NUMBER)
    hint = "Only if it differs. Letters, digits, hyphens and colons."
    yield Question("dispatch_number", "Dispatch's incident number", hint=hint, pattern=NUMBER)
    hint = "What was found, which may not be what was dispatched."
    yield Question(TYPES[0], "Incident type", "one", CODES["incident_type"], needed=True, hint=hint)
    yield Question(TYPES[1], "Second type", "one", CODES["incident_type"])
    yield Question(TYPES[2], "Third type", "one", CODES["incident_type"])


def _location(case: Case) -> Iterator[Question]:
    yield Question("number", "Street number", "number")
    yield Question("street", "Street", needed=not known.address(case))
    yield Question("postal_community", "Town")
    yield Question("county", "County")
    yield Question("state", "State", "one", CODES["state"])
    yield Question("postal_code", "ZIP code")


def _fire(answers: Answers) -> Iterator[Question]:
    structure, outside = is_a(answers, STRUCTURE_FIRE), is_a(answers, OUTSIDE_FIRE)
    needed = structure or outside
    yield Question("water_supply", "Water supply", "one", CODES["water_supply"], needed)
    yield Question(
        "investigation_needed", "Investigation needed", "one", CODES["investigation_needed"], needed
    )
    yield Question("investigation_types", "Who investigated", "many", CODES["investigation_type"], needed)
    yield Question(
        "outside_cause", "Cause of an outside fire", "one", CODES["outside_cause"], outside and not structure
    )


def _structure_fire(answers: Answers) -> Iterator[Question]:
    needed = is_a(answers, STRUCTURE_FIRE)
    hint = "Negative below ground."
    yield Question(
        "floor_of_origin", "Floor of origin", "number", needed=needed, hint=hint, between=(-20, 200)
    )
    yield Question("room_of_origin_type", "Room of origin", "one", CODES["room_of_origin_type"], needed)
    yield Question("arrival_condition", "Conditions on arrival", "one", CODES["arrival_condition"], needed)
    yield Question("damage_type", "Damage", "one", CODES["damage_type"], needed)
    yield Question("structure_cause", "Cause", "one", CODES["structure_cause"], needed)
    cooking = is_a(answers, f"{STRUCTURE_FIRE}||CONFINED_COOKING")
    for name, label in ALARMS.items():
        yield Question(name, label, "one", PRESENCE, cooking if name.startswith("cooking") else needed)


def _rescues(case: Case, answers: Answers) -> Iterator[Question]:
    for each in known.casualties(case):
        by_us = answers.get(f"rescue_{each.key}") in BY_FIREFIGHTERS
        yield Question(f"rescue_{each.key}", f"{each.label}: outcome", "one", RESCUES, needed=True)
        hint = "Only where firefighters did it."
        yield Question(f"removal_{each.key}", f"{each.label}: how freed", "one", REMOVALS, by_us, hint)


def _outcome(case: Case, answers: Answers) -> Iterator[Question]:
    logged = known.actions(case)
    hint = (
        f"The log already gives: {'; '.join(in_words(code.partition('||')[2]) for code in logged)}."
        if logged
        else ""
    )
    yield Question(
        "actions", "Actions taken", "many", CODES["action"], not (logged or answers.get("no_action")), hint
    )
    if not logged:
        yield Question("no_action", "Or why none was taken", "one", CODES["no_action"])
    yield Question("displacement_count", "People displaced", "number")
    yield Question("outcome_narrative", "Narrative", "long")
    yield Question("impediment_narrative", "What hindered the work", "long")


def questions(case: Case, answers: Answers) -> dict[str, list[Question]]:
    """By the form's headings."""
    sections = {
        "The incident": _incident(case),
        "From the 911 center": (
            Question(name, label, "time", needed=True) for name, label in CALL_TIMES.items()
        ),
        "Where": _location(case),
        "A structure or outside fire": _fire(answers),
        "A structure fire": _structure_fire(answers),
        "MAYDAYs and victims": _rescues(case, answers),
        "Actions and outcome": _outcome(case, answers),
    }
    return {heading: asked for heading, each in sections.items() if (asked := list(each))}


def unanswered(case: Case, answers: Answers) -> list[Question]:
    asked = (question for section in questions(case, answers).values() for question in section)
    return [question for question in asked if question.needed and question.name not in answers]
