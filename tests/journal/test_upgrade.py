"""Small journals, as version 0.1.0 stored them, mean the same under today's rules."""

import json
from datetime import datetime
from pathlib import Path

import pytest

from command_board.engine.decoding import decode
from command_board.journal.models import Entry
from tests.support.fire import Fire

JOURNALS = json.loads(Path(__file__).with_name("written_by_0.1.0.json").read_text(encoding="utf-8"))
STILL_OPEN = "open, with St Marys inside"


def upgraded(name):
    fire = Fire(call_type="house_fire")
    for row in JOURNALS[name]:
        times = {column: datetime.fromisoformat(row[column]) for column in ("at", "recorded_at")}
        fire.ledger = fire.ledger.plus([decode(Entry(**row | times))])
        fire.now = times["recorded_at"]
    return fire


@pytest.mark.parametrize("name", [name for name in JOURNALS if name != STILL_OPEN])
def test_a_closed_incident_stays_closed(name):
    fire = upgraded(name)
    assert fire.board().closed
    assert not any(mayday["open"] for mayday in fire.board().maydays)
    assert "not_held" not in fire.alerts()


def test_a_call_sign_stored_in_capitals_is_the_same_unit():
    assert JOURNALS[STILL_OPEN][0]["fields"]["unit"] == "ST Marys Engine 21"
    fire = upgraded(STILL_OPEN)
    fire.record("9:00", "exit", unit="ST Marys Engine 21", count=4)
    fire.record("9:00", "exit", unit="Mt Airy Truck 1", count=1)
    inside = {crew["unit"]: crew["inside"] for crew in fire.board().crews}
    assert inside == {"St Marys Engine 21": 0, "Mt Airy Truck 1": 1}
