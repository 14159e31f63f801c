"""A missing member stays owed, two crews stay two, and an evacuation asks after uncounted crews."""

import pytest

from tests.support.fire import Fire
from tests.support.radio import hear


@pytest.fixture
def short():
    """E1 is outside, and has answered an open roll without Smith."""
    fire = Fire()
    fire.record("4:00", "status", unit="E2", status="on_scene", staffing=3)
    fire.record("5:00", "entry", unit="E1", count=3, place="floor 2")
    fire.record("10:00", "exit", unit="E1", count=3)
    fire.record("11:00", "par_start")
    fire.record("11:10", "par_answer", unit="E1", count=2, missing="Smith")
    return fire


@pytest.mark.parametrize(
    ("kind", "fields", "holder", "present"),
    [
        ("entry", {"unit": "E1", "count": 2}, "E1", 2),
        ("assign", {"unit": "E1", "count": 2}, "E1", 2),
        ("status", {"unit": "E1", "status": "released"}, "E1", 2),
        ("split", {"unit": "E1", "crew": "E1-B", "count": 3}, "E1", 0),
        ("attach", {"unit": "E1", "to": "E2"}, "E2", 5),
        ("rename", {"unit": "E1", "to": "E9"}, "E9", 2),
    ],
)
def test_a_missing_member_stays_owed_into_the_next_roll(short, kind, fields, holder, present):
    short.record("11:30", kind, **fields)
    short.record("12:00", "par_end")
    short.par("13:00", **{holder: present})
    assert short.roll()[holder] == "short"
    assert f"mayday_required:{holder}" in short.alerts()


def test_a_short_crew_that_takes_in_a_crew_inside_still_owes_its_own(short):
    short.record("11:20", "entry", unit="E2", count=3)
    short.record("11:30", "attach", unit="E2", to="E1")
    assert short.crew("E1").expected == 6


@pytest.mark.parametrize("first", [{"kind": "entry"}, {"kind": "entry", "count": 3}, {"kind": "assign"}])
def test_a_count_that_named_someone_missing_is_not_full_when_repeated(first):
    fire = Fire()
    fire.record("5:00", unit="E1", **first)
    fire.par("6:00")
    for fields in ({"missing": "Smith"}, {}):
        fire.record("7:00", "par_answer", unit="E1", count=3, **fields)
        assert fire.roll() == {"E1": "short"}


def test_a_member_found_ends_the_debt(short):
    short.record("12:00", "par_end")
    short.record("12:30", "member_found", unit="E1", who="Smith")
    short.record("13:00", "entry", unit="E1", count=2)
    assert short.crew("E1").expected == 2
    assert not {"mayday_required:E1", "count_mismatch:E1"} & short.alerts().keys()


def test_a_member_found_covers_neither_a_second_member_nor_an_unseen_answer(short):
    seen = short.ledger.seq
    short.record("11:20", "par_answer", unit="E1", count=1)
    short.record("12:00", "par_end")
    short.record("12:10", "member_found", unit="E1", seen=seen, by="aide")
    for by in ("chief", "aide"):
        short.record("12:30", "member_found", unit="E1", still_missing=1, by=by)
    assert "mayday_required:E1" in short.alerts()


@pytest.mark.parametrize("kind", ["entry", "par_answer"])
@pytest.mark.parametrize(("place", "inside"), [("floor 2", 2), ("basement", 5)])
def test_a_count_from_another_place_does_not_replace_an_assumed_one(kind, place, inside):
    fire = Fire()
    fire.record("4:00", "status", unit="RS6", status="on_scene", staffing=5)
    fire.record("5:00", "entry", unit="RS6", place="floor 2")
    fire.record("7:00", kind, unit="RS6", count=2, place=place)
    assert (fire.board().inside, "count_mismatch" in fire.alerts()) == (inside, inside == 5)


@pytest.mark.parametrize("late", [True, False])
def test_the_real_unit_is_kept_whether_its_entry_or_the_rename_arrives_first(late):
    fire = Fire()
    fire.record("5:00", "entry", unit="E12", count=3, place="floor 2")
    steps = [
        {"at": "7:30", "kind": "entry", "count": 3, "place": "basement", "by": "aide"},
        {"at": "8:00", "kind": "rename", "to": "E21", "frees_name": True},
    ]
    for step in reversed(steps) if late else steps:
        fire.record(unit="E12", **step)
    assert (fire.board().inside, "count_mismatch" in fire.alerts()) == (6, True)


def test_a_late_entry_of_the_unit_whose_name_was_taken_is_kept():
    fire = Fire()
    fire.record("5:00", "entry", unit="E12", count=3)
    fire.record("8:00", "rename", unit="E12", to="E21")
    fire.record("9:00", "entry", unit="E21", count=3, by="aide", seen=1)
    assert (fire.board().inside, "count_mismatch" in fire.alerts()) == (6, True)


@pytest.mark.parametrize(("second_crew", "inside"), [(True, 6), (False, 3)])
def test_undoing_a_rename_keeps_a_crew_that_took_the_name_meanwhile(second_crew, inside):
    fire = Fire()
    fire.record("5:00", "entry", unit="E12", count=3)
    rename = fire.record("6:00", "rename", unit="E12", to="E21", frees_name=True)
    if second_crew:
        fire.record("7:00", "entry", unit="E12", count=3)
    fire.record("8:00", "strike", entry=rename)
    fire.record("9:00", "entry", unit="E12", count=3)
    assert (fire.board().inside, "count_mismatch" in fire.alerts()) == (inside, second_crew)


@pytest.mark.parametrize("renamed", [True, False])
def test_a_reused_team_name_counts_both_teams(renamed):
    fire = Fire()
    fire.record("4:00", "status", unit="T1", status="on_scene", staffing=6)
    for minute in (5, 8):
        fire.record(f"{minute}:00", "split", unit="T1", crew="T1-B", count=2)
        fire.record(f"{minute}:10", "entry", unit="T1-B", count=2, place="floor 2")
        if renamed and minute == 5:
            fire.record("6:00", "rename", unit="T1-B", to="Search")
    assert (fire.board().inside, "count_mismatch" in fire.alerts()) == (4, not renamed)


@pytest.mark.parametrize(
    ("place", "stands"), [("roof", True), ("floor 2", True), ("left flank", True), ("side alpha", False)]
)
def test_an_evacuation_asks_after_a_crew_sent_into_the_hazard_zone(place, stands):
    fire = Fire()
    fire.record("5:00", "assign", unit="L23", place=place)
    fire.par("6:00", L23=4)
    fire.record("12:00", "evacuate")
    assert fire.stands("not_clear:L23", "11:00", "12:00") == ["12:00"] * stands


@pytest.mark.parametrize(
    ("kind", "fields", "ends"),
    [
        ("exit", {"unit": "L23", "count": 4}, True),
        ("par_answer", {"unit": "L23", "count": 4}, True),
        ("can", {"unit": "L23", "place": "side alpha"}, True),
        ("par_answer", {"unit": "L23", "count": 4, "place": "roof"}, False),
        ("status", {"unit": "L23", "status": "released"}, False),
        ("attach", {"unit": "L23", "to": "E1"}, False),
        ("all_clear", {"mode": "defensive"}, False),
    ],
)
def test_only_word_of_the_crew_ends_not_clear(kind, fields, ends):
    fire = Fire()
    fire.record("5:00", "assign", unit="L23", place="roof")
    fire.record("12:00", "evacuate")
    fire.record("13:00", kind, **fields)
    assert ("not_clear" not in fire.alerts()) is ends


@pytest.mark.parametrize(
    "agency", ["Adams", "cedar grove", "St. Mary's", "Havre de Grace", "Back River Neck", "Bel Air"]
)
def test_a_neighbours_engine_is_never_ours(agency):
    fire = Fire()
    fire.record("5:00", "entry", unit="E21", count=3)
    [entry] = hear(fire, f"{agency} Engine 21 going in floor 1 with 4")["entries"]
    assert entry["unit"].casefold() == f"{agency} engine 21".casefold().replace(".", "")
