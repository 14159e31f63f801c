"""The question that a review asks about each alert.

The review only asks and never accuses, because a report that nobody logged may still have been made.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fireground.alerts import REVIEW_WORDS
from fireground.profile import Section

# Each subject gives these words where it declares the alert.
USUAL: Mapping[str, tuple[str, str]] = REVIEW_WORDS
OTHERWISE = "What was happening then, and does the log tell all of it?"


@dataclass(frozen=True)
class ReviewWords(Section, key="review"):
    # By an alert's code, the department's own words in place of the usual ones.
    names: Mapping[str, str] = field(default_factory=dict)
    questions: Mapping[str, str] = field(default_factory=dict)

    def name(self, code: str) -> str:
        return self.names.get(code) or USUAL.get(code, ("", ""))[0] or code.replace("_", " ").capitalize()

    def question(self, code: str, unit: str | None) -> str:
        asked = self.questions.get(code) or USUAL.get(code, ("", ""))[1] or OTHERWISE
        return asked.replace("CREW", unit or "the crew")
