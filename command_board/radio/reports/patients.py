"""Patient care, at a call whose worksheet has it. Only a line that says nothing else is read here."""

import re

from accountability.crews.state import Crews
from command_board.incident.benchmarks.rules import BenchmarkNames
from command_board.incident.patients.counts import PatientCare
from command_board.incident.reports.other_calls import scene_type
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag

_LEAD_IN = re.compile(r"^(?:we )?(?:(?:is|are|has|have|made) )*")
_TRANSPORT = re.compile(
    r"transporting(?: (?P<count>[1-9]|one|two))?(?: (?P<triage>immediate|delayed|minor))?(?: patients?)?"
    r" to (?:the )?(?P<hospital>[a-z][a-z'.-]*(?: [a-z][a-z'.-]*){0,3})"
)
# After "to", these show that more is being said than the name of a hospital.
_NO_HOSPITAL = re.compile(
    r"\b(?:and|but|with|if|when|once|in|for|no|not|now|soon|shortly|we|needs?|priority|lz|landing|staging|"
    r"rehab|triage|treatment|loading|ambulance|medic|mayday|help|down|missing)\b"
)
_BENCHMARKS = ("patient_contact", "als_at_patient", "extrication_started")


def read(said: Statement) -> list[Proposal]:
    scene, tokens = scene_type(said.board), said.tokens
    unit = said.unit
    if tokens and tokens[0].tag == Tag.UNIT and unit in (None, tokens[0].value):
        unit, tokens = tokens[0].value, tokens[1:]
    if not (scene and scene.shows and tokens) or said.ordered or "?" in said.line:
        return []
    typed = " ".join(said.line[tokens[0].start :].split()).rstrip(".!")
    plain = _LEAD_IN.sub("", typed.lower())
    for name in _BENCHMARKS:
        if plain == said.board.profile[BenchmarkNames].label(name).lower():
            return [propose("benchmark", name=name, unit=unit)]
    # With people inside, CPR may be on one of them, and the other readers offer a MAYDAY.
    if not said.board[Crews].inside:
        for event, phrases in said.board.profile[PatientCare].phrases.items():
            if plain in map(str.lower, phrases):
                return [propose("cpr", event=event, unit=unit)]
    return _transport(unit, typed, plain) if unit and not said.board[Crews].of(unit).inside else []


def _transport(unit: str, typed: str, plain: str) -> list[Proposal]:
    found = _TRANSPORT.fullmatch(plain)
    if not found or _NO_HOSPITAL.search(found["hospital"]):
        return []
    hospital = typed[-len(found["hospital"]) :]
    count = found["count"] and int({"one": 1, "two": 2}.get(found["count"], found["count"]))
    named = None if found["hospital"] == "hospital" else hospital.title() if hospital.islower() else hospital
    return [propose("transport", unit=unit, hospital=named, count=count, triage=found["triage"])]
