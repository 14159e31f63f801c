"""Claims about the API's board that allow more than one right answer.

covers=E1:3          E1 has 3 or more counted inside, or an alert says that its number is in doubt
covers=E1,E2:6       the same of the two together
calls=@one,@other    one of these MAYDAYs or emergency buttons still stands
alarm_level<=2       the figure is no higher
"""

import json

# The alerts that send command to find out where a crew's people are. A timer or a missing RIC does not.
IN_DOUBT = (
    "mayday_required", "crew_short", "count_mismatch", "not_clear", "no_contact", "count_unconfirmed",
    "possible_duplicate", "entry_missing",
)  # fmt: skip
FORMS = ("covers=", "calls=", "alarm_level<=")


def leader_of(board, unit):
    """The crew that holds this unit's people on the board."""
    attached = {crew["unit"]: crew["attached_to"] for crew in board["crews"]}
    while attached.get(unit):
        unit = attached[unit]
    return unit


def holds(board, claim):
    name, _, value = claim.partition("=")
    if name == "covers":
        units, _, count = value.rpartition(":")
        return _covers(board, units.split(","), int(count))
    if name == "calls":
        return any(
            alert["about"] in value.split(",") for alert in board["alerts"] if alert["level"] == "alarm"
        )
    return board[name[:-1]] <= int(value) if name.endswith("<") else board[name] == json.loads(value)


def _covers(board, units, count):
    names = {*units, *(leader_of(board, unit) for unit in units)}
    counted = sum(crew["inside"] for crew in board["crews"] if crew["unit"] in names)
    doubted = any(alert["unit"] in names and alert["code"] in IN_DOUBT for alert in board["alerts"])
    return not board["closed"] and (counted >= count or doubted)
