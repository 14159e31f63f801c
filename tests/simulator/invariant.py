"""What must be true of the board once every entry has arrived, as claims that a drill can make too."""

from tests.drills.claims import IN_DOUBT, holds, leader_of
from tests.simulator.judgement import merged_with


def claims(fire, board):
    """Each claim with the fault that it is called if it fails."""
    danger, taken = fire.danger, fire.server.taken
    if danger.inside or danger.roof or danger.maydays or danger.buttons or danger.door:
        yield "closed over somebody", "closed=false"
    for units in _counted_together(fire, board):
        yield "uncounted", f"covers={','.join(units)}:{sum(danger.inside.get(unit, 0) for unit in units)}"
    for unit in danger.roof:
        yield "left on the roof", f"covers={unit}:1"
    for member in (*danger.maydays, *danger.buttons):
        kind = "mayday" if member in danger.maydays else "emergency_button"
        ids = [each.id for each in taken if each.kind == kind and each.report.member == member]
        yield f"{kind} ended", f"calls={','.join(sorted(merged_with(taken, ids)))}"
    yield "alarm level too high", f"alarm_level<={danger.alarm_level}"


def _counted_together(fire, board):
    """Each crew stands alone, unless the board holds it with another, or the log cannot part the two."""
    groups = [{unit} for unit in fire.danger.inside]
    for pair in (
        *map(fire.ground.tied_to, fire.confused),
        *fire.danger.kin,
        *((unit, leader_of(board, unit)) for unit in fire.danger.inside),
    ):
        touched = [group for group in groups if group & set(pair)]
        if touched:
            groups = [group for group in groups if group not in touched] + [set(pair).union(*touched)]
    return sorted(map(sorted, groups))


def broken(fire, board):
    """The first claim that does not hold, if any."""
    return next(((fault, claim) for fault, claim in claims(fire, board) if not holds(board, claim)), None)


def needless(danger, board):
    """How many crews the board alarms over, or counts too many of, with nothing really wrong."""
    raised = {
        (each["unit"], each["level"]) for each in board["alerts"] if each["code"] in (*IN_DOUBT, "mayday")
    }
    well = [crew for crew in board["crews"] if crew["unit"] in danger.exposed.keys() - danger.troubled]
    return {
        "crews checked": len(well),
        "needless alarms": sum((crew["unit"], "alarm") in raised for crew in well),
        "needless warnings": sum((crew["unit"], "warning") in raised for crew in well),
        "overcounts": sum(crew["inside"] > danger.exposed[crew["unit"]] for crew in well),
    }
