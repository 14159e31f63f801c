"""Incidents at a telling moment, for tests of the screen and for the manual's pictures."""

from datetime import UTC, datetime, timedelta
from uuid import uuid4


class Scene:
    """An incident on a running server, dispatched some minutes ago and written to through the API."""

    def __init__(self, server, minutes_ago=0, **details):
        self.server = server
        self.dispatched = datetime.now(UTC) - timedelta(minutes=minutes_ago)
        status, started = server.api("/incidents", {"dispatched_at": self.dispatched.isoformat()} | details)
        assert status == 201, started
        self.id = started["id"]
        self.path = f"/incidents/{self.id}/"

    def record(self, kind, minute=None, user="chief", **fields):
        entry = {"id": str(uuid4()), "kind": kind} | fields
        if minute is not None:
            entry["at"] = (self.dispatched + timedelta(minutes=minute)).isoformat()
        status, reply = self.server.api(f"{self.path}entries", entry, user)
        assert status == 201, reply
        return entry["id"]

    def board(self):
        return self.server.api(f"{self.path}board")[1]

    def crew(self, unit):
        return next(crew for crew in self.board()["crews"] if crew["unit"] == unit)

    def entries(self, kind=None):
        return [e for e in self.server.api(f"{self.path}entries")[1]["items"] if kind in (None, e["kind"])]


def house_fire(server):
    """Twelve units, 23 minutes in."""
    fire = Scene(server, 23.7, address="1200 Bethel Rd", box="9-3", call_type="house_fire")
    first_alarm = {"E91": 4, "E131": 3, "TW3": 5, "E81": 4, "E71": 4, "E54": 4, "M99": 2, "C9": 1, "BC101": 1}
    for unit, staffing in first_alarm.items():
        fire.record("status", 1, unit=unit, status="responding", staffing=staffing)
    fire.record("size_up", 5, unit="E91", stories=2, construction=5, occupancy="house", conditions="fire")
    fire.record("status", 5, unit="E91", status="on_scene")
    fire.record("command", 5.2, unit="E91", name="Bethel Rd")
    fire.record("request", 5.5, package="rid")
    for unit, staffing in {"RS6": 5, "E123": 4, "M49": 2}.items():
        fire.record("status", 7, unit=unit, status="responding", staffing=staffing)
    fire.record("report_360", 6, floors_alpha=2, basement="clear", occupants="unaccounted")
    fire.record("mode", 6.2, mode="offensive")
    fire.record("assign", 6.5, unit="M99", task="medical", place="side alpha")
    fire.record("entry", 7.4, unit="E91", count=3, place="floor 2", via="side alpha", task="fire_attack")
    fire.record("benchmark", 8, name="water_supply")
    fire.record("benchmark", 9, name="fire_located", place="floor 2")
    fire.record("benchmark", 10, name="water_on_fire", unit="E91")
    fire.record("entry", 12.6, unit="TW3", count=2, place="floor 2", task="search")
    fire.record("entry", 16.9, unit="E131", count=2, place="floor 2", task="backup_line")
    fire.record("assign", 6.9, unit="E71", task="ric", place="side alpha")
    fire.record("status", 13, unit="C9", status="on_scene")
    fire.record("command", 14, unit="C9", post="side alpha")
    fire.record("assign", 19.7, unit="BC101", task="safety", place="side charlie")
    fire.record("par_start", 18)
    for unit, count in {"E91": 3, "TW3": 2, "E131": 2, "E71": 4, "M99": 2}.items():
        fire.record("par_answer", 18.3, unit=unit, count=count)
    fire.record("par_end", 18.6)
    fire.record("benchmark", 19, name="primary_negative", unit="TW3", place="floor 1")
    slip = fire.record("entry", 20.4, unit="E81", count=2, place="floor 1")
    fire.record("entry", 20.5, replaces=slip, unit="E81", count=3, place="floor 1", task="extension")
    fire.record("can", 22, unit="E91", conditions="fire knocked, moderate heat", needs="hooks")
    fire.record("status", 22.5, unit="E54", status="on_scene")
    fire.record("status", 23, unit="RS6", status="staged")
    return fire


def third_alarm(server):
    """Forty units at a four-story building."""
    fire = Scene(server, 48, address="410 Malcolm Dr", box="3-12", call_type="building_fire_rescue")
    fire.record("size_up", 4, stories=4, construction=3, occupancy="apartments", conditions="fire")
    fire.record("report_360", 5, floors_alpha=4, basement="none", occupants="trapped")
    fire.record("command", 8, unit="C3", name="Malcolm Dr", post="side alpha")
    fire.record("mode", 8, mode="offensive")
    fire.record("benchmark", 9, name="fire_located", place="floor 3")
    inside = {
        "floor 4": "E31 TW3 E61",
        "floor 3": "E32 E91 T2 RS6",
        "floor 2": "E131 L7",
        "exposure bravo": "E81",
    }
    outside = {"side alpha": "E33 TW12", "side charlie": "E123 BC102", "side delta": "E141"}
    for minute, (place, units) in enumerate(inside.items()):
        for unit in units.split():
            fire.record("status", 10, unit=unit, status="on_scene", staffing=4)
            task = "fire_attack" if unit[0] == "E" else "search"
            fire.record("entry", 35 + minute * 3, unit=unit, count=3, place=place, task=task)
    for place, units in outside.items():
        for unit in units.split():
            fire.record("status", 12, unit=unit, status="on_scene", staffing=3)
            fire.record("assign", 20, unit=unit, place=place, task="exposure_protection")
    for unit in ("E71", "RS8"):
        fire.record("status", 12, unit=unit, status="on_scene", staffing=4)
        fire.record("assign", 14, unit=unit, task="ric")
    for package in ("rid", "next_alarm", "next_alarm"):
        fire.record("request", 15, package=package)
    fire.record("staging", 16, level=2, place="Town Mall")
    waiting = {
        "rehab": "E11 E12 T1 M19",
        "on_scene": "E41 M39",
        "staged": "E51 E52 E21 T4 TW5 M29 M49 A108",
        "responding": "E101 E112 E44 T9 L8 M89 BC103",
        "dispatched": "Adams_Engine_1",
    }
    for status, units in waiting.items():
        for unit in units.split():
            fire.record("status", 40, unit=unit, status=status, staffing=2 if unit[0] in "MA" else 4)
    return fire


def routine_alarm(server):
    """Two units looking into an alarm."""
    fire = Scene(server, 9, address="55 Main St", box="3-1")
    for unit in ("E31", "TW3"):
        fire.record("status", 4, unit=unit, status="on_scene", staffing=3)
    fire.record("command", 4, unit="E31")
    fire.record("mode", 5, mode="investigating")
    return fire


def _send_in(fire, minute, places):
    for place, units in places.items():
        for unit in units.split():
            fire.record("status", minute, unit=unit, status="on_scene", staffing=4)
            task = "fire_attack" if unit[0] == "E" else "search"
            fire.record("entry", minute + 1, unit=unit, count=3, place=place, task=task)


def second_alarm(server):
    """Twenty units, with twelve crews inside from the basement to the roof and next door."""
    fire = Scene(server, 19, address="88 Pennsylvania Ave", box="3-4", call_type="building_fire")
    fire.record("size_up", 4, stories=3, construction=3, occupancy="apartments", conditions="fire")
    fire.record("command", 5, unit="C3", name="Pennsylvania Ave", post="side alpha")
    fire.record("mode", 5, mode="offensive")
    floors = {"roof": "T1", "floor 3": "E31 TW3", "floor 2": "E32 E91 T2 RS6", "floor 1": "E131 L7"}
    _send_in(fire, 10, floors | {"basement": "E61", "exposure bravo": "E81", "exposure delta": "E33"})
    fire.record("assign", 12, unit="E71", task="ric", place="side alpha")
    for unit in ("E11", "E12", "T4", "M39", "M19", "BC102"):
        fire.record("status", 14, unit=unit, status="staged", staffing=2)
    return fire


def high_rise(server):
    """A fire on the twelfth floor of eighteen."""
    fire = Scene(server, 18, address="1 Westminster Towers", box="3-7", call_type="building_fire")
    fire.record("size_up", 4, stories=18, construction=1, occupancy="apartments", conditions="fire")
    fire.record("command", 5, unit="C3", name="Towers", post="lobby")
    fire.record("mode", 5, mode="offensive")
    fire.record("benchmark", 8, name="fire_located", place="floor 12")
    _send_in(fire, 10, {"floor 18": "T2", "floor 13": "E61 L7", "floor 12": "E31 E32 TW3", "floor 10": "E91"})
    fire.record("assign", 12, unit="E71", task="ric", place="floor 11")
    fire.record("assign", 12, unit="E81", place="lobby")
    return fire


def brush_fire(server):
    """No building: two divisions on the flanks."""
    fire = Scene(server, 30, address="Morgan Run Rd at Klee Mill", call_type="brush_fire")
    fire.record("command", 6, unit="C14", name="Morgan Run")
    fire.record("mode", 6, mode="offensive")
    for place, units in {"division a": "B145 E141", "division z": "B125"}.items():
        _send_in(fire, 20, {place: units})
    fire.record("status", 25, unit="T14", status="responding", staffing=2)
    return fire
