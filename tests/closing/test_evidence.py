"""Good news covers only what its author could see."""

import pytest

from accountability.crews.evidence import not_held, what_did_not_hold
from accountability.states.mayday import Maydays
from command_board.transfer.renumbering import Renumbering
from fireground.screen import REMEDIES, Action
from resources.requests.rules import Requests
from tests.support.fire import Fire

BAD_NEWS = [
    ("entry", {"unit": "E2", "count": 3}),
    ("entry", {"unit": "E1", "count": 3}),
    ("mayday", {}),
    ("evacuate", {}),
    ("door_in", {"name": "Jones"}),
    ("emergency_button", {}),
]


@pytest.fixture
def fire():
    fire = Fire(call_type="house_fire")
    fire.record("5:00", "entry", unit="E1", count=3)
    return fire


@pytest.mark.parametrize(("kind", "fields"), BAD_NEWS)
@pytest.mark.parametrize(("at", "seen"), [("19:00", 1), ("21:00", 1), ("21:00", None)])
@pytest.mark.parametrize("order", [1, -1])
def test_a_close_does_not_hold_over_what_it_had_not_seen(fire, kind, fields, at, seen, order):
    steps = [("20:00", "close", {"override": "all out", "seen": seen}), (at, kind, {"by": "aide", **fields})]
    for when, what, rest in steps[::order]:
        fire.record(when, what, **rest)
    assert not fire.board().closed
    assert "The close did not hold" in fire.alerts()["not_held"].text
    fire.record("30:00", "close", override="all out", seen=3)
    assert fire.board().closed


def test_what_did_not_hold_opens_its_own_sheet(fire):
    fire.record("6:00", "evacuate", by="aide")
    fire.record("6:10", "mayday", by="aide")
    [mayday] = fire.ledger.board[Maydays].open
    fire.record("7:00", "all_clear", mode="offensive", seen=1)
    fire.record("7:10", "close", override="all out", seen=1)
    board = not_held(fire.ledger.board, mayday.id, fire.ledger.received[0], "The MAYDAY is still open", "")
    assert [REMEDIES["not_held"](board, each) for each in what_did_not_hold(board)] == [
        Action("Evacuation sheet", opens="evacuation"),
        Action("Review the close", opens="close"),
        Action("MAYDAY sheet", opens="mayday", fill={"mayday": mayday.id}),
    ]


def test_an_all_clear_does_not_end_an_unseen_evacuation(fire):
    fire.record("6:00", "evacuate", by="aide")
    fire.record("7:00", "all_clear", mode="offensive", seen=1)
    fire.record("8:00", "entry", unit="E2", count=2)
    assert {"still_inside:E2", "not_held"} <= fire.alerts().keys()
    fire.record("9:00", "all_clear", mode="offensive", seen=4)
    assert "not_held" not in fire.alerts()


@pytest.mark.parametrize("spare", [0, 1])
def test_clearing_the_spare_of_a_merged_pair_leaves_the_mayday(fire, spare):
    calls = [fire.record("10:00", "mayday", unit="E1", by=by) for by in ("chief", "aide")]
    fire.record("10:20", "mayday_merge", mayday=calls[0], same_as=calls[1], seen=3)
    fire.record("10:25", "mayday_clear", mayday=calls[spare], override="duplicate", by="aide", seen=3)
    assert "mayday" in fire.alerts()


def test_two_operators_cannot_each_clear_the_others_call(fire):
    calls = {by: fire.record("10:00", "mayday", unit="E1", by=by) for by in ("chief", "aide")}
    for by, call in calls.items():
        fire.record("11:00", "mayday_clear", mayday=call, override="duplicate", by=by, seen=3)
    assert "mayday" in fire.alerts()


def test_each_member_is_cleared_apart(fire):
    call = fire.record("10:00", "mayday", unit="E1", who="Smith")
    fire.record("10:30", "mayday_update", mayday=call, member=2, who="Jones")
    for by in ("chief", "aide"):
        fire.record("12:00", "mayday_clear", mayday=call, override="Smith is out", by=by, seen=3)
    assert "1 of 2 still to clear" in fire.alerts()["not_held"].text
    fire.record("13:00", "mayday_clear", mayday=call, override="Jones is out", seen=5)
    assert not {"mayday", "not_held"} & fire.alerts().keys()


@pytest.mark.parametrize(("seen", "inside"), [(1, 2), (2, 1), (None, 1)])
def test_an_unseen_exit_counts_once_however_long_after(fire, seen, inside):
    fire.record("10:00", "exit", unit="E1", count=1)
    fire.record("18:00", "exit", unit="E1", count=1, by="aide", seen=seen)
    assert fire.board().inside == inside


def test_an_exit_logged_again_does_not_undo_a_return(fire):
    fire.record("10:00", "exit", unit="E1", count=3)
    fire.record("12:00", "entry", unit="E1", count=3)
    fire.record("13:00", "exit", unit="E1", count=3, by="aide", seen=1)
    assert fire.board().inside == 3


@pytest.mark.parametrize("typed_at", ["9:00", "12:00"])
def test_an_exit_typed_and_tapped_counts_once(fire, typed_at):
    fire.record("10:00", "exit", unit="E1", count=1, seen=1)
    fire.record(typed_at, "exit", unit="E1", count=1, seen=1, read_late=True)
    assert fire.board().inside == 2
    assert "possible_duplicate:E1" in fire.alerts()


@pytest.mark.parametrize("by", ["chief", "aide"])
def test_two_taps_on_the_second_alarm_make_no_third(fire, by):
    fire.record("10:00", "request", package="next_alarm", seen=1)
    twin = fire.record("14:00", "request", package="next_alarm", seen=1, by=by)
    assert fire.sheets()[Requests].alarm_level == 2
    assert "possible_duplicate" in fire.alerts()
    fire.record("14:00", "request", package="next_alarm", separate=True, replaces=twin)
    assert fire.sheets()[Requests].alarm_level == 3
    assert "possible_duplicate" not in fire.alerts()


def test_a_merged_journal_does_not_vouch_for_the_other_servers_entries():
    renumbering = Renumbering()
    for theirs, ours in [(1, 1), (2, 2), (3, 6), (4, 7)]:
        renumbering.add(theirs, ours)
    assert renumbering.sight({"seen": 2}) == {"seen": 2}
    assert renumbering.sight({"seen": 3}) == {"seen": 6, "unseen": [[3, 5]]}
    assert renumbering.sight({"seen": 4, "unseen": [[2, 3]]}) == {"seen": 7, "unseen": [[2, 6]]}
