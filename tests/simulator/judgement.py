"""What operators decide from their own screens, which may be behind: to merge, to clear and to close."""

from itertools import combinations

from tests.support.cast import CAST


def shown_inside(tablet, unit):
    return next((crew["inside"] for crew in tablet.board()["crews"] if crew["unit"] == unit), 0)


def _logged_for(tablet, kind):
    """The id of each entry of this kind on the screen, with the member whom it concerns."""
    return {each.id: each.report.member for each in tablet.loggings() if each.kind == kind}


def merged_with(loggings, ids):
    """These MAYDAYs, and every other that has been merged with one of them."""
    pairs = [set(each.fields.values()) for each in loggings if each.kind == "mayday_merge"]
    ids = set(ids)
    for _ in pairs:
        ids = ids.union(*(pair for pair in pairs if pair & ids))
    return ids


def tidy_maydays(fire, tablet, how, which):
    """Of two open MAYDAYs for one member, merges them or clears the spare. Two of one crew look alike too."""
    members = _logged_for(tablet, "mayday")
    if len(members) < 2:
        return
    for pair in combinations([each for each in tablet.board()["maydays"] if each["open"]], 2):
        one, other = pair if which < 0.7 else reversed(pair)
        whose = {members[key] for key in merged_with(tablet.loggings(), (one["id"], other["id"]))}
        alike = one["unit"] == other["unit"] and one["who"] and other["who"] and one["who"] != other["who"]
        if len(whose) == 1 and how < 0.4:
            tablet.log("mayday_clear", {"mayday": other["id"], "override": "duplicate"})
            return
        if (len(whose) == 1 and how < 0.9) or (alike and how < 0.2):
            tablet.log("mayday_merge", {"mayday": other["id"], "same_as": one["id"]})
            return


def _safe(fire, report, dice):
    """A member has been brought out. Each operator who sees their call may end it."""
    for turn, tablet in enumerate(dice.sample(fire.tablets, len(fire.tablets))):
        fire.later(turn * 15, _end_calls, fire, tablet, report.member)


def _end_calls(fire, tablet, member):
    board, members = tablet.board(), _logged_for(tablet, "mayday")
    standing = {alert["about"] for alert in board["alerts"]}
    for key, whose in _logged_for(tablet, "emergency_button").items():
        if whose == member and key in standing:
            tablet.log("emergency_button_explained", {"button": key, "reason": "brought out"})
    for key in (each["id"] for each in board["maydays"] if each["open"]):
        whose = {members[each] for each in merged_with(tablet.loggings(), [key])}
        if member in whose and whose.isdisjoint(fire.danger.maydays):
            refused = tablet.linked and tablet.log("mayday_clear", {"mayday": key}).seq is None
            if refused or not tablet.linked:
                tablet.log("mayday_clear", {"mayday": key, "override": "brought out"})


def _door_out(fire, report, _dice):
    for tablet in fire.tablets:
        done = {each.fields["visit"] for each in tablet.loggings() if each.kind == "door_out"}
        for key, member in _logged_for(tablet, "door_in").items():
            if member == report.member and key not in done:
                tablet.log("door_out", {"visit": key})


def _looks_over(fire, _report, dice):
    """A commander closes, unless the screen shows somebody who really is in danger.

    What it shows in error, such as a miscounted crew, they close over with a reason.
    """
    tablet = dice.choice([each for each in fire.tablets if CAST[each.name].covers(CAST["chief"])])
    board, danger = tablet.board(), fire.danger
    shown = {crew["unit"] for crew in board["crews"] if crew["inside"] or crew["place"] == "roof"}
    shown |= {alert["unit"] for alert in board["alerts"]}
    # The board may show a crew's people under a team that left it, or the other way about.
    shown |= {unit for pair in danger.kin if shown.intersection(pair) for unit in pair}
    called = {*_logged_for(tablet, "mayday").values(), *_logged_for(tablet, "emergency_button").values()}
    # A call sign that they know to be wrong may stand for any crew.
    misnamed = any(danger.exposed.values()) and shown - {None} - set(danger.exposed)
    really = any(danger.exposed.get(unit) for unit in shown) or called & {*danger.maydays, *danger.buttons}
    if board["closed"] or really or misnamed:
        return
    in_the_way = board["inside"] or any(alert["level"] == "alarm" for alert in board["alerts"])
    if not in_the_way:
        tablet.log("close", {})
    elif not set(_logged_for(tablet, "door_in").values()) & set(danger.door):
        tablet.log("close", {"override": "all out"})


def _link(fire, _report, dice):
    tablet = dice.choice(fire.tablets)
    if tablet.linked:
        tablet.lose_link()
    else:
        tablet.regain_link()


CUES = {
    "safe": _safe,
    "door_out": _door_out,
    "looks_over": _looks_over,
    "link": _link,
    "silence": lambda *_: None,
}
