"""A plan kept outside any incident, and taken as one's starting point."""

import json

import pytest

from accountability.crews.places import Areas
from command_board.engine.plan_alone import drawn, edited
from command_board.incident.plan.state import MOST_CORNERS, MOST_MARKS, Plan
from command_board.incident.plan.stored import outline_entry, start_entry
from command_board.web.limits import LARGEST_BODY
from fireground.refusals import MalformedError
from tests.support.fire import Fire

PROFILE = Fire().profile
WALK_THROUGH = [
    outline_entry([(1000.2, 50), (1200, 50), (1200, 150.4), (1000, 150), (1000.2, 50)]),
    {"kind": "plan_area", "mark": "a", "place": "Dock", "level": "1st floor", "points": [0, 0, 400, 400]},
    {"kind": "plan_label", "mark": "a", "label": "Loading <dock>"},
    {"kind": "plan_mark", "mark": "g", "symbol": "gas", "points": [-30, 500]},
    {"kind": "plan_turn", "turns": 2},
]


def test_a_walk_through_is_kept_as_plain_json_and_drawn_with_no_incident():
    stored = edited({}, WALK_THROUGH, PROFILE)
    assert json.loads(json.dumps(stored)) == stored == edited(stored, [], PROFILE)
    assert stored["corners"] == [0, 0, 200, 0, 200, 100, 0, 100]
    assert [mark.get("place") for mark in stored["marks"]] == ["Loading <dock>", None]
    html = drawn(stored, PROFILE, stories=2)
    for words in ("Loading &lt;dock&gt;", "200 by 100 ft", 'data-layer="floor 2"', 'data-tool="hose"'):
        assert words in html


def test_a_stored_plan_joins_what_was_drawn_and_one_strike_takes_it_back():
    fire, start = Fire(call_type="house_fire"), start_entry(edited({}, WALK_THROUGH, PROFILE), "the preplan")
    fire.record("1:00", "plan_mark", mark="f", symbol="fire", points=[500, 500])
    before = fire.sheets()
    taken = [fire.record("2:00", **start), fire.record("2:01", **start)]
    assert list(fire.sheets()[Plan].marks) == ["f", "a", "g"]
    assert fire.sheets()[Areas].hazardous == {"Loading <dock>": True}
    assert fire.sheets()[Plan].turns == 2
    for entry in taken:
        fire.record("3:00", "strike", entry=entry)
    assert (fire.sheets()[Plan], fire.sheets()[Areas]) == (before[Plan], before[Areas])


def test_the_side_that_command_called_alpha_outranks_a_stored_plans():
    fire = Fire(call_type="house_fire")
    fire.record("1:00", "orientation", alpha_faces="S")
    fire.record("2:00", **start_entry(edited({}, WALK_THROUGH, PROFILE)))
    assert fire.sheets()[Plan].turns == 0


def a_mark(**changes):
    return {"marks": [{"mark": "m", "symbol": "door", "points": [1, 2]} | changes]}


@pytest.mark.parametrize(
    "stored",
    [
        [],
        {"marks": 3},
        {"marks": [{}]},
        {"turns": 4},
        {"turns": True},
        {"corners": [0, 0, 1, 1, 2, 2]},
        {"corners": ["0"] * 6},
        a_mark(points=[1]),
        a_mark(points=[1.5, 2]),
        a_mark(points=[1, 10**9]),
        a_mark(symbol="dragon"),
        a_mark(symbol="area"),
        a_mark(mark='"><b>'),
        a_mark(level="side alpha"),
        a_mark(label="x" * 61),
        a_mark(label="\0"),
    ],
    ids=str,
)
def test_what_is_not_a_plan_is_refused(stored):
    with pytest.raises(MalformedError, match=r"^plan: "):
        Fire().record("1:00", "plan_start", plan=json.dumps(stored))


def test_a_stored_plan_is_full_before_its_entry_outgrows_a_request():
    stroke = {"kind": "plan_mark", "symbol": "freehand", "points": [-1000] * 120}
    strokes = [stroke | {"mark": f"m{number}"} for number in range(MOST_MARKS)]
    assert len(json.dumps(start_entry(edited({}, strokes[:70], PROFILE)))) < LARGEST_BODY
    with pytest.raises(MalformedError, match="full"):
        edited({}, strokes, PROFILE)


def test_only_a_plans_own_entries_edit_a_stored_plan():
    with pytest.raises(MalformedError):
        edited({}, [{"kind": "mayday"}], PROFILE)


def test_a_detailed_footprint_is_thinned_and_keeps_its_corners():
    ring = [(x, 0) for x in range(400)] + [(400, 0), (400, 90), (0, 90)]
    corners = edited({}, [outline_entry(ring)], PROFILE)["corners"]
    assert len(corners) == 2 * MOST_CORNERS
    assert corners[:2] + corners[-6:] == [0, 0, 400, 0, 400, 90, 0, 90]
