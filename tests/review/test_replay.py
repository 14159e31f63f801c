import re
from datetime import timedelta

import pytest

from accountability.crews.state import Crews
from command_board.engine.ledger import Ledger
from command_board.review.moments import in_a_link
from command_board.review.replay import Replay
from tests.support.fire import Fire, moment


def inside(replay, at, *, as_known):
    frame = replay.frame(moment(at), as_known=as_known)
    return frame.ledger.board_at(frame.moment)[Crews].total_inside


def test_the_command_post_did_not_know_of_a_late_entry_and_believed_one_since_struck():
    fire = Fire()
    slip = fire.record("1:00", "entry", unit="E1", count=4)
    fire.record("5:00", "strike", entry=slip)
    fire.record("2:00", "entry", unit="E2", count=3)
    replay = Replay(fire.ledger)
    assert [inside(replay, at, as_known=False) for at in ("1:00", "3:00", "5:00")] == [0, 3, 3]
    assert [inside(replay, at, as_known=True) for at in ("1:00", "4:59", "5:00")] == [4, 4, 3]
    assert replay.frame(moment("3:00"), as_known=True).unheard == 1


def test_what_was_known_is_the_same_in_whatever_order_it_is_asked_for():
    fire = Fire()
    for second in range(1, 150):
        slip = fire.record(f"0:{second}", "entry", unit=f"E{second % 7 + 1}", count=2, separate=True)
        if second % 9 == 0:
            fire.record(f"0:{second + 1}", "strike", entry=slip)
    replay, opening = Replay(fire.ledger), Ledger.opening(fire.ledger.checkpoints[0])
    for second in (149, 9, 10, 72, 71, 130, 0, 58, 57):
        at = moment(f"0:{second}")
        afresh = opening.plus([each for each in fire.ledger.received if each.stamp.recorded_at <= at])
        assert replay.known_at(at).board == afresh.board


def shown(client, stored, at, **query):
    html = client.get(f"{stored.review}replay/frame/", {"at": at, **query}).text
    return re.search(r'id="inside">(\d+)', html)[1], html


def test_a_frame_is_the_real_board_with_its_log_up_to_the_moment(client, chief, stored):
    client.force_login(chief)
    count, html = shown(client, stored, in_a_link(moment("22:00")))
    assert count == "5"
    assert 'data-code="mayday"' in html
    assert "EVACUATION ordered" not in html
    assert shown(client, stored, "2025-03-01T03:25:00 00:00")[0] == "0"
    assert shown(client, stored, "2025-03-01T03:25:00-05:00")[0] == "2"
    # All of it was typed in long afterwards.
    assert shown(client, stored, in_a_link(moment("22:00")), view="known")[0] == "0"


def test_a_link_to_an_entry_includes_that_entry_whatever_its_fraction_of_a_second(client, chief, store):
    call = store(dispatched_at=moment("0:00") + timedelta(microseconds=123_456))
    call.record(1, "entry", unit="E1", count=2)
    client.force_login(chief)
    assert shown(client, call, in_a_link(call.dispatched_at + timedelta(minutes=1)))[0] == "2"


@pytest.mark.parametrize("at", ["", "soon", "0001-01-01T00:00:00+23:00", "9999-12-31T23:59:59", "\0"])
def test_a_moment_that_is_not_in_the_incident_shows_one_of_its_ends(client, chief, stored, at):
    client.force_login(chief)
    assert 'id="inside">0' in client.get(f"{stored.review}replay/", {"at": at}).text
