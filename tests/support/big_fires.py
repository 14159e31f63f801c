"""Incidents that fill the screen, for tests of the drawing."""

from tests.support.scenes import Scene


def _send_in(fire, minute, places):
    for place, units in places.items():
        for unit in units.split():
            task = "fire_attack" if unit[0] == "E" else "search"
            fire.record("entry", minute, unit=unit, count=3, place=place, task=task)


def forty_five_units(server):
    """A third alarm at garden apartments, with three divisions and a group."""
    fire = Scene(server, 31, address="400 Garden Ct", call_type="building_fire_rescue")
    fire.record("size_up", 4, stories=4, construction=5, occupancy="apartments", conditions="fire")
    fire.record("size_up", 5, lightweight=True)
    fire.record("wind", 5, direction="NW", mph=12)
    fire.record("orientation", 5, alpha_faces="SE")
    fire.record("report_360", 5, floors_alpha=4, basement="clear")
    fire.record("command", 6, unit="BC21", name="Garden Ct")
    fire.record("mode", 7, mode="offensive")
    fire.record("benchmark", 8, name="water_supply")
    fire.record("benchmark", 9, name="fire_located", place="floor 3")
    for package in ("rid", "next_alarm", "next_alarm"):
        fire.record("request", 10, package=package)
    fire.record("staging", 11, level=2, place="Town Mall")
    for name, chief, place in (
        ("Division 3", "BC22", "floor 3"),
        ("Division 4", "BC23", "floor 4"),
        ("Delta division", "BC25", "exposure delta 1"),
        ("Vent group", "BC24", None),
    ):
        fire.record("status", 12, unit=chief, status="on_scene", staffing=1)
        fire.record("organize", 12, name=name, supervisor=chief, **({"place": place} if place else {}))
    floors = {"floor 4": "E23 E24 L22", "floor 3": "E21 E22 L21 E30", "floor 2": "E25 RS21"}
    _send_in(fire, 22, floors | {"exposure bravo": "E27", "exposure delta 1": "E26 L25", "roof": "L23 L24"})
    for unit in ("L23", "L24"):
        fire.record("assign", 22, unit=unit, task="ventilation", group="Vent group")
    fire.record("benchmark", 27, name="primary_negative", place="floor 4")
    for unit in ("RS22", "L26"):
        fire.record("assign", 14, unit=unit, task="ric", count=4)
    for unit, side in {"E17": "alpha", "M21": "alpha", "E28": "charlie", "E29": "charlie"}.items():
        fire.record("assign", 15, unit=unit, place=f"side {side}")
    waiting = {
        "rehab": "E18 E19 E20 L20",
        "staged": "E31 E32 E33 L27 L28 M22 M24",
        "responding": "E34 E35 E36 E37 E38 L29 RS23 M23 BC126",
    }
    for status, units in waiting.items():
        for unit in units.split():
            fire.record("status", 25, unit=unit, status=status, staffing=4)
    return fire


def furniture_store(server):
    """One story, with its crews in named rooms."""
    fire = Scene(server, 19, address="1807 Market Hwy", call_type="building_fire")
    fire.record("size_up", 3, stories=1, construction=2, occupancy="store", conditions="fire")
    fire.record("command", 4, unit="BC4")
    fire.record("mode", 4, mode="offensive")
    rooms = {"main showroom": "E15 E19 E6", "west showroom": "E11 L5", "east showroom": "E16"}
    _send_in(fire, 10, rooms | {"loading dock": "E10", "warehouse": "E12"})
    return fire


def tower(server):
    """Twenty stories, with fire showing from the fourteenth and nobody at work yet."""
    fire = Scene(server, 6, address="1 Tower Plaza", call_type="building_fire")
    fire.record("size_up", 4, stories=20, construction=1, conditions="fire", showing_from="Floor 14")
    for unit in ("E1", "E2", "L1", "L2"):
        fire.record("status", 5, unit=unit, status="on_scene", staffing=4)
    return fire
