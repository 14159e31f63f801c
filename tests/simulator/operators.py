"""How fallible people log what they hear: twice, late, with no count, or under the wrong call sign."""

from tests.simulator import judgement
from tests.simulator.truth import COMPANIES, NEIGHBOUR

# Reports that a second operator may log as well.
OVERHEARD = (
    "entry", "exit", "all_out", "split", "attach", "mayday", "emergency_button", "par_answer", "evacuate",
    "all_clear", "door_in", "request",
)  # fmt: skip
# Within this many seconds an operator may log a report without noticing that it is on the screen already.
UNNOTICED = 45
SPOKEN = {"entry": "{unit} going in {place} with {count}", "exit": "{unit} out with {count}"}


def hear(fire, report, dice, careful):
    """Somebody logs every report. Who, when and how well is up to the dice."""
    first, *others = dice.sample(fire.tablets, len(fire.tablets))
    if report.kind in judgement.CUES:
        judgement.CUES[report.kind](fire, report, dice)
    elif report.kind == "rename":
        _join_if_refused(fire, first, _log(first, report))
    elif careful:
        _log(first, report)
    else:
        _drop_out(fire, dice, 0.6 if report.kind == "mayday" else 0.06)
        _first_logging(fire, first, report, dice)
        for other in others if report.kind in OVERHEARD else ():
            if dice.random() < (0.7 if report.kind == "mayday" else 0.25):
                delay = dice.choice((2, 3, 5, 60) if report.kind == "mayday" else (2, 5, 20, 40, 90, 200))
                fire.later(delay, _second_logging, other, report, delay, dice.random() < 0.15)
    if report.kind == "mayday":
        for tablet in fire.tablets:
            fire.later(
                dice.randint(8, 120), judgement.tidy_maydays, fire, tablet, dice.random(), dice.random()
            )


def _drop_out(fire, dice, chance):
    """A tablet's link fails for a minute or two."""
    tablet = dice.choice(fire.tablets)
    if dice.random() < chance:
        fire.later(dice.choice((0, 8)), tablet.lose_link)
        fire.later(dice.randint(30, 150), tablet.regain_link)


def _log(tablet, report, *, at=None, hurried=False, line=None, **changes):
    kind, fields = report.kind, report.fields | changes
    if kind == "all_out":
        kind = "exit"
        fields["count"] = judgement.shown_inside(tablet, report.fields["unit"]) or fields["count"]
    if hurried:
        left_out = {"entry": ("count", "separate"), "mayday": ("unit", "who")}.get(kind, ())
        fields = {name: value for name, value in fields.items() if name not in left_out}
    return tablet.log(kind, fields, report, at, line)


def _first_logging(fire, tablet, report, dice):
    slip, now, plain = dice.random(), tablet.server.now, "separate" not in report.fields
    if slip < 0.1 and report.kind in OVERHEARD and report.kind != "all_out":
        fire.later(dice.randint(30, 300), _late_logging, tablet, report, now, owed=True)
    elif slip < 0.22 and report.kind in ("entry", "exit") and plain:
        wrong = dice.choice([name for name in COMPANIES if name != report.fields["unit"]])
        mistake = _log(tablet, report, unit=wrong)
        fire.later(dice.randint(5, 150), _put_right, fire, tablet, mistake, dice.random(), owed=True)
    elif not plain and slip < 0.6:
        _log(tablet, report, separate=False)
    elif slip < 0.34:
        _log(tablet, report, hurried=plain)
    elif report.kind in SPOKEN and plain and (slip < 0.42 or report.fields["unit"] == NEIGHBOUR):
        _log(tablet, report, line=SPOKEN[report.kind].format(**report.fields))
        # With no link a line waits unread and the count does not move, so its operator may tap it too.
        if not tablet.linked and dice.random() < 0.5:
            fire.later(3, _log, tablet, report)
    elif slip > 0.88 and report.kind in ("exit", "mayday"):
        _double_tap(fire, tablet, report, dice)
    else:
        _log(tablet, report)


def _double_tap(fire, tablet, report, dice):
    """Its second half declares a second MAYDAY, or picks a number for an exit, which is then undone."""
    if report.kind == "mayday":
        _log(tablet, report, hurried=True)
        _log(tablet, report)
    else:
        mistake = _log(tablet, report, count=dice.randint(1, 4))
        fire.later(dice.randint(5, 60), _undo_and_log_again, tablet, mistake, owed=True)


def _undo_and_log_again(tablet, mistake):
    tablet.log("strike", {"entry": mistake.id, "reason": "undone"})
    _log(tablet, mistake.report, at=mistake.at)


def _on_screen(tablet, report):
    return any(logging.report is report for logging in tablet.loggings())


def _late_logging(tablet, report, heard_at):
    """From a paper note, with the time at which it was heard."""
    if not _on_screen(tablet, report):
        _log(tablet, report, at=heard_at)


def _second_logging(tablet, report, delay, hurried):
    """It bears the time of the tap. With nothing logged yet, it is left to the operator who has the note."""
    if not any(logging.report is report for logging in tablet.server.made):
        return
    unnoticed = delay <= UNNOTICED and report.kind not in ("request", "all_clear")
    if not _on_screen(tablet, report) or (unnoticed and _still_news(tablet, report)):
        _log(tablet, report, hurried=hurried)


def _still_news(tablet, report):
    """Whether the screen shows no later report of that crew."""
    unit = report.fields.get("unit")
    said = [each.report for each in tablet.server.made if each.report and unit in each.report.fields.values()]
    return not said or not any(
        _on_screen(tablet, later) for later in said[said.index(report) :] if later is not report
    )


def _join_if_refused(fire, tablet, renamed):
    """The new name reached the board first, so the server says to join the two."""
    if renamed in tablet.outbox:
        fire.later(20, _join_if_refused, fire, tablet, renamed, owed=True)
    elif renamed.seq is None:
        tablet.log("attach", renamed.fields, at=renamed.at)


def _put_right(fire, tablet, mistake, choice):
    """Its operator notices the wrong call sign, and renames the unit, corrects the entry, or undoes it."""
    wrong, right = mistake.fields["unit"], mistake.report.fields["unit"]
    naming = [each for each in tablet.loggings() if {wrong, right} & set(each.fields.values())]
    if naming == [mistake] and mistake.kind == "entry":
        renamed = tablet.log("rename", {"unit": wrong, "to": right, "frees_name": True})
        fire.later(200, _after_renaming, fire, tablet, mistake, renamed, choice, owed=True)
    elif choice < 0.6:
        _log(tablet, mistake.report, at=mistake.at, replaces=mistake.id)
    else:
        _undo_and_log_again(tablet, mistake)


def _after_renaming(fire, tablet, mistake, renamed, choice):
    """A rename that the server refused is put right another way. One that it took may be undone by a slip."""
    wrong, right = renamed.fields["unit"], renamed.fields["to"]
    if renamed in tablet.outbox:
        fire.later(60, _after_renaming, fire, tablet, mistake, renamed, choice, owed=True)
    elif renamed.seq is None:
        _log(tablet, mistake.report, at=mistake.at, replaces=mistake.id)
    elif choice < 0.5 and judgement.shown_inside(tablet, wrong):
        tablet.log("strike", {"entry": renamed.id, "reason": "undone"})
        fire.confused.append((wrong, right))
