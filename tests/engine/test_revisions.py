import pytest

from fireground.refusals import MalformedError
from tests.support.fire import Fire, an_id, moment

A, B, C = an_id(1), an_id(2), an_id(3)


@pytest.fixture
def fire():
    return Fire()


def test_a_struck_entry_counts_for_nothing_at_any_time(fire):
    slip = fire.record("5:00", "entry", unit="E91", count=2)
    fire.record("9:00", "strike", entry=slip)
    assert fire.board("6:00").crews == fire.board().crews == []


def test_each_strike_of_a_strike_turns_the_entry_over_again(fire):
    last, inside = fire.record("5:00", "entry", unit="E91", count=2), []
    for _ in range(4):
        last = fire.record(None, "strike", entry=last)
        inside.append(fire.board().inside)
    assert inside == [0, 2, 0, 2]


def test_two_people_striking_one_entry_do_not_restore_it(fire):
    slip = fire.record("5:00", "entry", unit="E91", count=2)
    for by in ("chief", "aide"):
        fire.record("6:00", "strike", entry=slip, by=by)
    assert fire.board().inside == 0


def test_a_strike_waits_for_its_entry(fire):
    fire.record("6:00", "strike", entry=A)
    fire.record("5:00", "entry", id=A, unit="E91", count=2)
    assert fire.board().inside == 0


def test_a_restore_waits_for_its_strike(fire):
    fire.record("5:00", "entry", id=A, unit="E91", count=2)
    fire.record("7:00", "strike", entry=B)
    fire.record("6:00", "strike", id=B, entry=A)
    assert fire.board().inside == 2


def test_strikes_in_a_ring_strike_nothing(fire):
    fire.record("5:00", "entry", unit="E91", count=2)
    for own, target in ((A, B), (B, C), (C, A), (an_id(4), A)):
        fire.record("6:00", "strike", id=own, entry=target)
    assert (fire.board().inside, fire.ledger.revised.void()) == (2, set())


def test_a_correction_stands_in_at_the_time_of_its_original(fire):
    slip = fire.record("5:00", "entry", unit="E91", count=3)
    fire.record("9:00", "note", text="Time passes")
    fire.record(None, "entry", unit="E91", count=2, replaces=slip)
    assert (fire.board().inside, fire.crew("E91").inside_since) == (2, moment("5:00"))


def test_a_correction_can_move_the_time(fire):
    slip = fire.record("5:00", "entry", unit="E91", count=3)
    fire.record("3:00", "entry", unit="E91", count=3, replaces=slip)
    assert fire.crew("E91").inside_since == moment("3:00")


def test_a_correction_keeps_its_turn_among_entries_of_the_same_second(fire):
    first = fire.record("5:00", "status", unit="E91", status="on_scene")
    fire.record("5:00", "status", unit="E12", status="on_scene")
    second = fire.record(None, "status", unit="E91", status="on_scene", staffing=3, replaces=first)
    fire.record(None, "status", unit="E91", status="on_scene", staffing=4, replaces=second)
    assert (fire.crew("E91").duty, fire.crew("E91").staffing) == ("engine_1", 4)


def test_striking_a_correction_goes_back_one_and_striking_the_original_takes_all(fire):
    fire.record("5:00", "entry", id=A, unit="E91", count=4)
    fire.record(None, "entry", id=B, unit="E91", count=3, replaces=A)
    fire.record(None, "entry", id=C, unit="E91", count=2, replaces=B)
    fire.record(None, "strike", entry=C)
    assert fire.board().inside == 3
    fire.record(None, "strike", entry=A)
    assert fire.board().inside == 0


def test_corrections_that_arrive_before_their_original_still_replace_it(fire):
    fire.record("5:00", "entry", id=C, unit="E91", count=2, replaces=B)
    fire.record("5:00", "entry", id=B, unit="E91", count=3, replaces=A)
    fire.record("5:00", "entry", id=A, unit="E91", count=4)
    assert fire.board().inside == 2
    fire.record(None, "strike", entry=A)
    assert fire.board().inside == 0


def test_correcting_an_exit_that_two_people_logged_still_counts_it_once(fire):
    fire.record("5:00", "entry", unit="E91", count=4)
    fire.record("9:00", "exit", unit="E91", count=2)
    twin = fire.record("9:05", "exit", unit="E91", count=2, by="aide")
    fire.record("9:02", "exit", unit="E91", count=2, replaces=twin)
    assert fire.board().inside == 2


def test_corrections_in_a_ring_cannot_make_a_crew_vanish(fire):
    fire.record("5:00", "entry", id=A, unit="E91", count=2, replaces=B)
    fire.record("5:00", "entry", id=B, unit="E91", count=2, replaces=C)
    with pytest.raises(MalformedError, match="cannot name itself"):
        fire.record("5:00", "entry", id=C, unit="E91", count=2, replaces=A)
    assert fire.board().inside == 2


def test_an_entry_is_corrected_only_by_one_of_its_own_kind(fire):
    fire.record("5:00", "entry", id=A, unit="E91", count=2)
    with pytest.raises(MalformedError, match="That entry is a 'entry'"):
        fire.record(None, "note", text="Never mind", replaces=A)
    fire.record("6:00", "note", text="Never mind", replaces=B)
    fire.record("6:00", "entry", id=B, unit="T2", count=2)
    assert fire.board().inside == 4


def test_an_entry_cannot_strike_itself_and_a_strike_cannot_be_corrected(fire):
    with pytest.raises(MalformedError, match="cannot name itself"):
        fire.record("5:00", "strike", id=A, entry=A)
    with pytest.raises(MalformedError, match="struck, not corrected"):
        fire.record("5:00", "strike", entry=A, replaces=B)
