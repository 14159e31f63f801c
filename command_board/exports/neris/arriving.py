"""Checks the NERIS answers in another server's `journal.json`, as the form checks those typed here."""

from datetime import datetime
from typing import Any

from django.utils import timezone

from command_board.accounts.models import Department
from command_board.exports.case import Case
from command_board.exports.neris.codes import CODES, REMOVALS, RESCUES
from command_board.exports.neris.forms import LONGEST_NARRATIVE
from command_board.exports.neris.questions import Question, questions
from command_board.transfer.validation import Journal

# These questions are asked only while the log calls for them, but a saved answer is kept after that.
_SOMETIMES_ASKED = {"rescue_": RESCUES, "removal_": REMOVALS, "no_action": CODES["no_action"]}


def unfit_answer(journal: Journal) -> str | None:
    """The name of the first answer that the form could not have saved."""
    case = Case(journal.incident, journal.ledger, Department.current(), timezone.now())
    asked = {each.name: each for section in questions(case, {}).values() for each in section}
    for name, value in (pair for saved in journal.neris_answers for pair in saved.answers.items()):
        codes = next((codes for start, codes in _SOMETIMES_ASKED.items() if name.startswith(start)), None)
        question = Question(name, name, "one", codes) if codes else asked.get(name)
        if not (question and _fits(question, value)):
            return name
    return None


def _fits(question: Question, value: Any) -> bool:
    codes = question.codes or []
    match question.kind:
        case "one":
            return value in codes
        case "many":
            return isinstance(value, list) and all(each in codes for each in value)
        case "number":
            return type(value) is int and question.between[0] <= value <= question.between[1]
        case "time":
            try:
                moment = datetime.fromisoformat(value)
            except (TypeError, ValueError):
                return False
            return moment.tzinfo is not None and 1970 <= moment.year < 9000
    return isinstance(value, str) and len(value) <= LONGEST_NARRATIVE
