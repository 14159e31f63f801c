"""Good news is recorded only among words that are known."""

import pytest

from tests.support.radio import REASSURING, hear, working_fire

GOOD_NEWS = [
    "E12 is out of the building with 3",
    "E12 out 2",
    "T2 has PAR with 2 on floor 2",
    "T2 primary is negative",
    "fire is under control",
    "utilities are secured",
]


def kinds(text):
    return {entry["kind"] for entry in hear(working_fire(), text)["entries"]}


@pytest.mark.parametrize("text", GOOD_NEWS)
def test_an_unknown_word_anywhere_holds_good_news_back(text):
    assert kinds(text) & REASSURING
    words = text.split()
    for at in range(1, len(words) + 1):
        line = " ".join([*words[:at], "zork", *words[at:]])
        assert not kinds(line) & REASSURING, line
    assert not kinds(f"{text}, zork") & REASSURING


def test_what_is_held_back_is_offered():
    reading = hear(working_fire(), "E12 out with 3, Jones went for the saw")
    assert [entry["kind"] for entry in reading["entries"]] == ["note"]
    assert [each["entry"] for each in reading["offers"]] == [{"kind": "exit", "unit": "E12", "count": 3}]


def test_a_360_keeps_its_other_findings_when_its_good_news_is_held_back():
    reading = hear(working_fire(), "360 done, 2 in front 3 in the rear, basement clear ish")
    survey = {"kind": "report_360", "floors_alpha": 2, "floors_charlie": 3}
    assert reading["entries"] == [survey]
    assert [each["entry"] for each in reading["offers"]] == [survey | {"basement": "clear"}]
