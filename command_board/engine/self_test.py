"""Runs a short test fire on this device with the department's profile. Nothing is stored or sent."""

from datetime import datetime, timedelta
from typing import Any
from uuid import uuid4

from accountability.crews.state import Crews
from accountability.mayday.rules import Maydays
from command_board.engine.tablet import Json, Tablet
from fireground.screen import BOARD, Screen

_CREW = 3
_FIRE: tuple[Json, ...] = (
    {"kind": "status", "unit": "E1", "status": "on_scene", "staffing": 4},
    {"kind": "entry", "unit": "E1", "count": _CREW, "place": "floor 1"},
    {"kind": "par_start"},
    {"kind": "mayday", "unit": "E1"},
    {"kind": "evacuate"},
)


def self_test(kit: Json, now: datetime) -> dict[str, Any]:
    tablet = Tablet.starting(kit, {"dispatched_at": (now - timedelta(minutes=10)).isoformat()}, now)
    unsent = [{"id": str(uuid4()), **entry} for entry in _FIRE]
    drawn = tablet.draw(BOARD.name, unsent, now)
    board = tablet.journal.ledger.board
    for screen in Screen.named:
        tablet.draw(screen, unsent, now)
    alarm = any(each["slot"] == "maydays" for each in drawn["changed"])
    checks = {
        "take every entry": not drawn["refused"],
        "count the crew inside": board[Crews].total_inside == _CREW,
        "raise the MAYDAY": board[Maydays].open and alarm,
        "read a radio line": tablet.radio("E1 on scene", unsent, now).get("entries"),
        "show the log": all(entry["id"] in tablet.log(unsent, now) for entry in unsent),
        "offer a correction": "data-entry" in tablet.entry(unsent[1]["id"], unsent, now),
    }
    if failed := [what for what, passed in checks.items() if not passed]:
        return {"ok": False, "message": f"In a short test fire, this device did not {' or '.join(failed)}."}
    return {
        "ok": True,
        "message": "A test fire ran here: a crew in, a PAR, a MAYDAY and an evacuation.",
    }
