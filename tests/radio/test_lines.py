import pytest

from tests.support.radio import LINES, hear, misses, working_fire


@pytest.mark.parametrize("path", sorted(LINES.glob("*.txt")), ids=lambda path: path.stem)
def test_each_line_gives_its_entries_and_no_others(path):
    assert list(misses(path)) == []


@pytest.mark.parametrize(
    ("text", "offer"),
    [
        ("E12 is out", {"kind": "exit", "unit": "E12", "count": 3}),
        ("E12 coming out with 2", {"kind": "exit", "unit": "E12", "count": 2}),
        ("I think T2 is out with 2", {"kind": "exit", "unit": "T2", "count": 2}),
        ("T2 has PAR", {"kind": "par_answer", "unit": "T2", "count": 2}),
        ("T2 primary negative?", {"kind": "benchmark", "name": "primary_negative", "unit": "T2"}),
        ("E12 is trapped", {"kind": "mayday", "unit": "E12", "what": "is trapped"}),
    ],
)
def test_an_unsure_line_is_a_note_with_the_likely_reading_offered(text, offer):
    reading = hear(working_fire(), text)
    assert reading["entries"] == [{"kind": "note", "text": text, "unit": offer["unit"]}]
    assert [each["entry"] for each in reading["offers"]] == [offer]


@pytest.mark.parametrize(
    "text", ["E12 is not out with 3", "Command to E12, give me a PAR", "no water on the fire"]
)
def test_a_denial_or_an_order_offers_nothing(text):
    assert hear(working_fire(), text)["offers"] == []


def test_a_split_crew_and_a_neighbour_are_told_from_the_unit_they_resemble():
    fire = working_fire()
    fire.record("7:00", "split", unit="E12", crew="E12-B", count=1)
    fire.record("7:00", "entry", unit="Adams Engine 12", count=2)
    lines = {
        "e12b out 1": "E12-B",
        "Engine 12 B out with 1": "E12-B",
        "adams engine 12 out 2": "Adams Engine 12",
    }
    assert {text: hear(fire, text)["entries"][0]["unit"] for text in lines} == lines
