"""One house fire with a MAYDAY, which can be told to the rules alone, to a database or to a server."""


def mayday_fire(record):
    """`record(minute, kind, **fields)` returns the entry's id. The fire is closed at minute 50."""
    for unit, staffing in {"E91": 4, "TW3": 4, "E71": 4, "C9": 1}.items():
        record(1, "status", unit=unit, status="responding", staffing=staffing)
    record(5, "status", unit="E91", status="on_scene")
    record(5, "size_up", unit="E91", stories=2, conditions="fire")
    record(5, "command", unit="E91", name="Bethel Rd")
    record(5, "request", package="rid")
    record(5.5, "mode", mode="offensive")
    record(6, "entry", unit="E91", count=3, place="floor 1", task="fire_attack")
    record(6.5, "acknowledge", code="two_out")
    record(7, "report_360", floors_alpha=2, basement="none")
    record(7, "status", unit="TW3", status="staged")
    record(8, "assign", unit="E71", task="ric", count=4)
    record(9, "benchmark", name="water_on_fire")
    record(10, "entry", unit="TW3", count=2, place="floor 2", task="search")
    record(11, "command", unit="C9")
    record(14, "benchmark", name="primary_negative")
    mayday = record(22, "mayday", unit="TW3", who="Muñoz", what="trapped")
    record(23, "request", package="next_alarm")
    record(23, "staging", level=2)
    record(24, "evacuate")
    record(25, "exit", unit="E91", count=3)
    record(28, "exit", unit="TW3", count=2)
    record(29, "par_start")
    for unit, count in {"E91": 3, "TW3": 2, "E71": 4}.items():
        record(29.5, "par_answer", unit=unit, count=count)
    record(30, "par_end")
    record(31, "mayday_clear", mayday=mayday)
    record(31, "status", unit="TW3", status="rehab")
    record(32, "all_clear", mode="defensive")
    record(40, "benchmark", name="under_control")
    record(50, "close")
