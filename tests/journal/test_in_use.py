"""A process keeps what is being worked, and lets the rest go."""

import gc
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace
from unittest.mock import patch
from uuid import uuid4

import pytest

from command_board.journal import in_use, ledgers
from command_board.journal.append import append
from command_board.journal.in_use import InUse
from command_board.journal.incidents import find_incident, start_incident
from command_board.journal.ledgers import ledger_of
from command_board.live.sources import feed_for


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=in_use.time.monotonic())
    monkeypatch.setattr(in_use, "time", SimpleNamespace(monotonic=lambda: clock.now))
    return clock


def test_what_is_idle_goes_but_for_the_latest_spare(clock):
    kept = InUse(spare=1, most=9)
    for key in "abc":
        kept.put(key, key, 10)
    clock.now += 8
    kept.get("a")
    clock.now += 8
    kept.put("d", "d", 10)
    assert [kept.get(key) for key in "abcd"] == ["a", None, "c", "d"]


def test_there_are_never_more_than_the_most():
    kept = InUse(spare=0, most=2)
    for key in "abc":
        kept.put(key, key, 10)
    assert [kept.get(key) for key in "abc"] == [None, "b", "c"]


def test_closed_incidents_and_their_screens_are_let_go_and_an_open_one_is_not(incident, author, clock):
    working, feeds, closed = ledger_of(incident), [], []
    for _ in range(8):
        key = start_incident({}, author)[0].pk
        append(key, {"id": str(uuid4()), "kind": "close"}, author)
        feed_for(key, "board").refresh()
        feeds.append(weakref.ref(feed_for(key, "board")))
        closed.append(weakref.ref(ledger_of(find_incident(key))))
        clock.now += 60
    gc.collect()
    assert [each() for each in (*feeds[:5], *closed[:5])] == [None] * 10
    assert ledger_of(incident) is working


def test_many_who_ask_at_once_share_one_reading_of_the_journal(incident):
    opened, together = ledgers._opened(incident), threading.Barrier(4)
    in_turn = ledgers._in_turn

    def once_all_have_missed(key):
        together.wait(timeout=20)
        return in_turn(key)

    with (
        patch.object(ledgers, "_in_turn", once_all_have_missed),
        patch.object(ledgers, "_opened", return_value=opened) as reading,
        ThreadPoolExecutor(4) as threads,
    ):
        assert set(threads.map(ledger_of, [incident] * 4)) == {opened.ledger}
    assert reading.call_count == 1
