"""The form for what the board cannot know. Any part of it may be saved."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.http import QueryDict

from command_board.exports.case import Case
from command_board.exports.neris.codes import CODES, choices, grouped
from command_board.exports.neris.known import LONGEST
from command_board.exports.neris.questions import CALL_TIMES, Answers, Question, questions
from command_board.review.typed_times import as_typed, read_time
from fireground.refusals import MalformedError

LONGEST_NARRATIVE = 20_000
NEAR_DISPATCH = timedelta(days=1)


class CallTime(forms.Field):
    """A time by the department's clock, kept as an instant."""

    widget = forms.TextInput(attrs={"placeholder": "hh:mm:ss", "autocomplete": "off"})

    def __init__(self, case: Case, **options: Any) -> None:
        super().__init__(**options)
        self.dispatched_at = case.details.dispatched_at
        self.help_text = f"24-hour. Dispatch was at {case.clock(self.dispatched_at)}."

    def to_python(self, value: str | None) -> str | None:
        if not value:
            return None
        try:
            moment = read_time(value, self.dispatched_at)
        except MalformedError as refusal:
            raise forms.ValidationError(refusal.message) from None
        if abs(moment - self.dispatched_at) > NEAR_DISPATCH:
            raise forms.ValidationError("This is more than a day from the dispatch. Check the date.")
        return moment.isoformat(timespec="seconds")


def _choices(codes: list[str]) -> list[Any]:
    if codes is CODES["state"]:
        return [(code, code) for code in codes]
    return list(grouped(codes) if any("||" in code for code in codes) else choices(codes))


def _field(case: Case, question: Question) -> forms.Field:
    options: dict[str, Any] = {"label": question.label, "help_text": question.hint, "required": False}
    offered = _choices(question.codes or [])
    match question.kind:
        case "one":
            return forms.ChoiceField(choices=[("", "Not answered"), *offered], **options)
        case "many":
            return forms.MultipleChoiceField(choices=offered, widget=forms.CheckboxSelectMultiple, **options)
        case "number":
            return forms.IntegerField(min_value=question.between[0], max_value=question.between[1], **options)
        case "time":
            return CallTime(case, **options)
        case "long":
            return forms.CharField(
                max_length=LONGEST_NARRATIVE, widget=forms.Textarea({"rows": 5}), **options
            )
    shape = RegexValidator(
        rf"\A(?:{question.pattern or '(?s:.*)'})\Z", "This is not in the form that NERIS takes."
    )
    return forms.CharField(max_length=LONGEST, validators=[shape], **options)


class NerisForm(forms.Form):
    # The saved answers that this page was showing.
    version = forms.IntegerField(min_value=0, max_value=2**62, widget=forms.HiddenInput)

    def __init__(self, case: Case, answers: Answers, version: int, data: QueryDict | None = None) -> None:
        times = {name: datetime.fromisoformat(answers[name]) for name in CALL_TIMES if name in answers}
        on_the_clock = {name: as_typed(moment) for name, moment in times.items()}
        super().__init__(data, initial={**answers, **on_the_clock, "version": version})
        self.asked = questions(case, answers)
        for section in self.asked.values():
            self.fields.update({question.name: _field(case, question) for question in section})

    def sections(self) -> Iterator[tuple[str, list[tuple[Question, forms.BoundField]]]]:
        for heading, section in self.asked.items():
            yield heading, [(question, self[question.name]) for question in section]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        for earlier, later in pairwise([name for name in CALL_TIMES if given.get(name)]):
            if earlier in given and given[later] < given[earlier]:
                self.add_error(later, f"This is before “{CALL_TIMES[earlier]}”.")
        if given.get("actions") and given.get("no_action"):
            self.add_error("no_action", "Give either the actions taken or why there were none.")
        return given

    def answers(self) -> dict[str, Any]:
        """None for each question left empty."""
        given = {name: value for name, value in self.cleaned_data.items() if name != "version"}
        return {name: None if value in ("", []) else value for name, value in given.items()}
