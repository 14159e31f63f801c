"""Patients, air and relief on paper."""

import pytest

from tests.exports.papers import lacking, pages_of
from tests.support.api import Api


def printed(chief, call_type, entries, name):
    api = Api(chief)
    path = api.start(call_type=call_type)
    for kind, fields in entries:
        assert api.record(path, kind, **fields).status_code == 201
    return " ".join(pages_of(api.get(f"{path}/export/{name}").content))


@pytest.mark.parametrize("name", ["board.pdf", "report.pdf"])
def test_a_medical_call_on_paper(chief, name):
    entries = [
        ("cpr", {"event": "started"}),
        ("cpr", {"event": "shock"}),
        ("patient_count", {"category": "patients", "count": 1}),
        ("transport", {"unit": "M61", "hospital": "Mercy <West>"}),
    ]
    text = printed(chief, "cardiac_arrest", entries, name)
    assert not lacking(text, "CPR Began", "1 shock", "1 in all", "M61 1 patient Mercy <West>")
    assert "Hazard zone" not in text
    assert "Primary search" not in text


def test_the_printed_board_has_air_relief_and_the_deck(chief):
    entries = [
        ("entry", {"unit": "E1", "count": 3, "place": "floor 2"}),
        ("can", {"unit": "E1", "air": 40}),
        ("assign", {"unit": "E2", "relieves": "E1"}),
        ("assign", {"unit": "E3", "task": "on_deck", "place": "floor 2"}),
    ]
    text = printed(chief, "house_fire", entries, "board.pdf")
    assert not lacking(text, "air 40% at", "relief E2", "E3 (On deck for Floor 2)")


def test_the_report_has_a_divisions_par_and_who_answered_for_a_crew(chief):
    entries = [
        ("organize", {"name": "Division 3", "supervisor": "BC2", "place": "floor 3"}),
        ("entry", {"unit": "E1", "count": 3, "place": "floor 3"}),
        ("division_par_start", {"division": "Division 3"}),
        ("par_answer", {"unit": "E1", "count": 3, "supervisor": "BC2"}),
        ("division_par_end", {"division": "Division 3"}),
    ]
    text = printed(chief, "house_fire", entries, "report.pdf")
    assert not lacking(text, "E1: 3 of 3, ok", ", from BC2", "BC2: silent")
