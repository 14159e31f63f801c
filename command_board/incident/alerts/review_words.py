"""What a review asks of each alert. A report that nobody logged may still have been made: only ask."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fireground.profile import Section

# For each alert's code, its name as a finding and its question. CREW stands for the crew's call sign.
USUAL: Mapping[str, tuple[str, str]] = {
    "mayday": ("MAYDAY", "What led to the MAYDAY, and what helped or hindered the rescue?"),
    "mayday_required": (
        "Short or silent at a PAR",
        "How was CREW accounted for, and was a MAYDAY considered?",
    ),
    "emergency_button": ("Emergency button", "Whose radio was it, and how soon were they reached?"),
    "priority_traffic": ("Priority traffic", "Was the message heard at once, and what was done about it?"),
    "crew_short": ("Crew not together", "Did CREW separate, or was an exit logged with the wrong count?"),
    "count_mismatch": ("Count did not match", "Why did the count from CREW differ from the board's?"),
    "still_inside": ("Inside after an order to leave", "Did CREW hear the order, and did anything slow it?"),
    "not_clear": ("Not reported clear", "Where was CREW when the evacuation was ordered, and who checked?"),
    "inside_defensive": ("Inside a defensive fire", "Did CREW know that the mode was defensive?"),
    "no_contact": ("Crew not answering", "Why could CREW not be raised, and how was it reached?"),
    "released_inside": ("Stood down while shown inside", "Had CREW come out without an exit being logged?"),
    "low_air": ("Low on air", "Did the member of CREW start out in time?"),
    "air_estimate": ("Air estimated low", "Was a gauge reading asked of CREW?"),
    "par_required": ("PAR called for", "Was the roll called as soon as it could have been?"),
    "par_due": ("PAR interval passed", "Was a PAR held and not logged, or did something put it off?"),
    "par_overdue": ("PAR slow to finish", "What kept the roll call open?"),
    "possible_duplicate": ("Report logged twice", "Was it one report from CREW, or two?"),
    "two_out": (
        "No two-out logged",
        "Was a team standing by that was not logged, or did an exception apply?",
    ),
    "no_ric": ("No rapid intervention crew", "Who was ready outside to go in for a firefighter?"),
    "ric_short": ("Rapid intervention crew short", "Were more people standing by than the log shows?"),
    "crew_alone": ("One person inside", "Did the member of CREW have a partner who was not logged?"),
    "count_unconfirmed": ("Head count assumed", "Did CREW give a head count?"),
    "entry_missing": ("No entry report", "Did CREW report going in?"),
    "work_cycle": ("Work cycle passed", "Was the air of CREW checked, and was relief at hand?"),
    "entry_before_360": ("Entry before the 360", "Was the basement known about before CREW went in?"),
    "above_fire": ("Above the fire", "Did CREW know of the fire below it, and what was to be gained there?"),
    "door_mismatch": ("Entry control differed", "Which had CREW right, the door or the board?"),
    "tag_at_door": ("Tag not green at the door", "Was everyone from CREW cleared to go in?"),
    "tag_inside": ("Tag not green inside", "Was everyone from CREW cleared to go in?"),
    "rid_due": ("Working incident, help not yet requested", "Was it requested before the log shows?"),
    "next_alarm_due": ("Next alarm after a MAYDAY", "When was the next alarm requested or confirmed?"),
    "staging_needed": ("No level 2 staging", "Where were the units of the next alarm told to wait?"),
    "staffing_short": ("Staffing below the minimum", "Did command know, and was more help called?"),
    "no_command_officer": ("No command officer", "Was a chief called, or there and not logged?"),
    "water_short": ("Water shuttle short", "Did the supply keep up, and were more tankers called?"),
    "draft_overdue": ("Draft not reported", "When did CREW get a draft?"),
}
OTHERWISE = "What was happening then, and does the log tell all of it?"


@dataclass(frozen=True)
class ReviewWords(Section, key="review"):
    # By an alert's code, the department's own words in place of the usual ones.
    names: Mapping[str, str] = field(default_factory=dict)
    questions: Mapping[str, str] = field(default_factory=dict)

    def name(self, code: str) -> str:
        return self.names.get(code) or (
            USUAL[code][0] if code in USUAL else code.replace("_", " ").capitalize()
        )

    def question(self, code: str, unit: str | None) -> str:
        asked = self.questions.get(code) or (USUAL[code][1] if code in USUAL else OTHERWISE)
        return asked.replace("CREW", unit or "the crew")
