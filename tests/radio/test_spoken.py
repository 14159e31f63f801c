"""Traffic as it is spoken, where an offer is as good as a record, and the loose phrases that read it."""

import pytest

from command_board.radio.rules import Vocabulary
from tests.support.radio import LINES, Line, hear, labelled, working_fire
from tests.support.radio_score import faults

_A_FALSE_ORDER = ["FALSE GOOD NEWS OR ORDER", "WRONG"]


def _withdrawal(unit):
    return {"kind": "withdraw", "units": [unit]}


@pytest.mark.parametrize("path", sorted(LINES.with_name("spoken").glob("*.txt")), ids=lambda path: path.stem)
def test_each_line_is_recorded_or_offered_and_few_draw_a_needless_mayday(path):
    found = [(faults(line), str(line)) for line in labelled(path)]
    assert [each for each in found if set(each[0]) - {"NEEDLESS MAYDAY"}] == []
    assert sum(bool(fault) for fault, _ in found) <= 5


@pytest.mark.parametrize(
    ("label", "entries", "offers", "expected"),
    [
        ("exit count=3", [], [{"kind": "exit", "count": 3}], []),
        ("evacuate | withdraw", [{"kind": "withdraw"}], [], []),
        ("exit count=2", [{"kind": "exit", "count": 3}], [], _A_FALSE_ORDER),
        ("""withdraw units='["T2","E12"]'""", [_withdrawal("E12"), _withdrawal("T2")], [], []),
        ("""withdraw units='["T2"]'""", [_withdrawal("E12"), _withdrawal("T2")], [], _A_FALSE_ORDER),
        ("mayday", [{"kind": "note"}], [], ["MISSED CALL FOR HELP", "WRONG"]),
        ("-", [{"kind": "can"}], [{"kind": "mayday"}], ["NEEDLESS MAYDAY"]),
    ],
)
def test_the_score_names_each_fault(label, entries, offers, expected):
    assert faults(Line("", "", label, entries, offers, 0)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "E54 is not hooked to the hydrant",
        "E54, are you hooked to the hydrant?",
        "E54 will get hooked to a plug",
    ],
)
def test_a_denial_a_question_or_a_plan_is_no_hint(text):
    assert "benchmark" not in {offer["entry"]["kind"] for offer in hear(working_fire(), text)["offers"]}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"hints": {"close": ("all done",)}}, "hints.close must be one of"),
        ({"hints": {"exit": (".. out",)}}, "must begin with a word"),
        ({"hints": {"exit": ("UINT out",)}}, "neither in lower case nor a tag"),
        ({"cues": {"odd": ("eek",)}}, "Each key of cues"),
    ],
)
def test_a_badly_written_hint_is_refused(tables, message):
    with pytest.raises(ValueError, match=message):
        Vocabulary(**tables)
